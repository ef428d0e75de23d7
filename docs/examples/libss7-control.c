/* A control program for level 2 of libss7, Asterisk's SS7 stack. It takes the place of level 3.
 *
 *   gcc -O2 -o libss7-control libss7-control.c -l:libss7.a \
 *       -Wl,--wrap=mtp2_new,--wrap=mtp3_receive,--wrap=mtp3_process_event
 *   sigtab test q781 --set edition=1988 --iut seqpacket-listen:link.sock --control './libss7-control link.sock'
 */
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>
#include <libss7.h>

/* libss7 installs no header for its level 2. */
struct ss7_msg;
int mtp2_start(struct mtp2 *, int emergency), mtp2_stop(struct mtp2 *), mtp2_msu(struct mtp2 *, struct ss7_msg *);
struct mtp2 *__real_mtp2_new(int fd, unsigned variant);
struct ss7_msg *ss7_msg_new(void);
unsigned char *ss7_msg_userpart(struct ss7_msg *);
void ss7_msg_userpart_len(struct ss7_msg *, int length);

enum { LONGEST_MSU = 273, OCTET_NS = 125000 };

static struct ss7 *ss7;
static struct mtp2 *level2;
static int line, started, emergency;

struct mtp2 *__wrap_mtp2_new(int fd, unsigned variant) { return level2 = __real_mtp2_new(fd, variant); }

ss7_event *__wrap_mtp3_process_event(struct ss7 *from, ss7_event *event) { return event; }

int __wrap_mtp3_receive(struct ss7 *from, struct mtp2 *link, unsigned char *msu, int length) {
	printf("{\"indication\":\"Received\",\"fields\":{\"payload\":\"");
	for (int i = 0; i < length; i++) printf("%02x", msu[i]);
	puts("\"}}");
	return 0;
}

static void discard_log(struct ss7 *from, char *text) {}

static void power_up(void) {
	if (ss7) ss7_destroy(ss7);
	ss7 = ss7_new(SS7_ITU);
	ss7_add_link(ss7, SS7_TRANSPORT_DAHDIDCHAN, line, 0, 1);
	started = emergency = 0;
}

static const char done[] = "", unsupported[] = ",\"unsupported\":true";

static const char *transmit(const char *request) {
	const char *hex = strstr(request, "\"payload\":\"");
	int length = hex ? strcspn(hex += strlen("\"payload\":\""), "\"") / 2 : 0;
	if (length < 3 || length > LONGEST_MSU) return unsupported;
	struct ss7_msg *msu = ss7_msg_new();
	unsigned char *sio = ss7_msg_userpart(msu) - 1;
	for (int i = 0; i < length; i++) sscanf(hex + 2 * i, "%2hhx", sio + i);
	ss7_msg_userpart_len(msu, length - 1);
	mtp2_msu(level2, msu);
	return done;
}

/* obey returns the members of the answer that follow its id. */
static const char *obey(const char *request) {
#define IS(word) strstr(request, ":\"" word "\"")
	if (IS("hello")) return ",\"indications\":[\"InService\",\"Received\"]";
	if (IS("reset")) return power_up(), done;
	if (IS("Transmit")) return transmit(request);
	if (IS("Start")) {
		if (!started++) mtp2_start(level2, emergency);
		return done;
	}
	if (IS("Stop")) {
		if (started) mtp2_stop(level2);
		return done;
	}
	/* An emergency can only be declared with the start, and there is never an outage to end. */
	if (IS("Emergency") && !started) return emergency = 1, done;
	if (IS("EmergencyCeases")) return emergency = 0, done;
	if (IS("LocalProcessorRecovered")) return done;
	return unsupported;
}

/* serve answers one request, which the tester writes whole, and returns 0 at the end of the input. */
static int serve(void) {
	char request[4096];
	int id;
	if (!fgets(request, sizeof request, stdin) || sscanf(request, "{\"id\":%d", &id) != 1) return 0;
	printf("{\"id\":%d%s}\n", id, obey(request));
	return 1;
}

static long long nanoseconds(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

int main(int argc, char **argv) {
	if (argc != 2) return fputs("usage: libss7-control SOCKET\n", stderr), 2;
	struct sockaddr_un address = {.sun_family = AF_UNIX};
	strncpy(address.sun_path, argv[1], sizeof address.sun_path - 1);
	line = socket(AF_UNIX, SOCK_SEQPACKET, 0);
	for (int tries = 0; connect(line, (struct sockaddr *)&address, sizeof address); usleep(50000))
		if (++tries == 1200) return perror(argv[1]), 1;
	setvbuf(stdout, NULL, _IOLBF, 0);
	ss7_set_message(discard_log), ss7_set_error(discard_log);
	power_up();

	for (long long free_at = 0;;) {
		struct pollfd ready[] = {{line, POLLIN}, {STDIN_FILENO, POLLIN}};
		poll(ready, 2, 1);
		if (ready[0].revents & (POLLHUP | POLLERR) || (ready[1].revents && !serve())) return 0;
		/* libss7 begins to align on any LSSU, so its receiver is off until the start, as in Q.703. */
		if (ready[0].revents) started ? ss7_read(ss7, line) : recv(line, NULL, 0, 0);
		if (nanoseconds() >= free_at) free_at = nanoseconds() + (ss7_write(ss7, line) + 1) * OCTET_NS;
		ss7_schedule_run(ss7);
		for (ss7_event *event; (event = ss7_check_event(ss7));)
			if (event->e == MTP2_LINK_UP) puts("{\"indication\":\"InService\"}");
	}
}
