/* exchange is a signalling point built on libss7, with the point code 1, that calls the point 2.
 *
 *   exchange itu|ansi CALLS CODE=SOCKET...
 *
 * Each SOCKET is a seqpacket line, and CODE is its link's code. The first link comes up alone, so
 * that the others join it by changeback. It then places CALLS calls, each on a circuit of its own and
 * ten at a time, and releases them when all are answered. It prints one event a line, and exits 0
 * after the last RLC.
 */
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>
#include <libss7.h>

enum { OWN = 1, FAR = 2, MOST_LINKS = 16, MOST_CALLS = 1000, AT_ONCE = 10, NORMAL_CLEARING = 16 };

static struct isup_call *calls[MOST_CALLS];
static int wanted, placed, answered, releasing, released;

static void on_log(struct ss7 *ss7, char *text) { fputs(text, stderr); }
static void on_not_in_service(struct ss7 *ss7, int cic, unsigned dpc) {}
static void on_call_null(struct ss7 *ss7, struct isup_call *call, int lock) {}
static int on_hangup(struct ss7 *ss7, int cic, unsigned dpc, int cause, int hangup) { return SS7_CIC_IDLE; }

static long milliseconds(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * 1000 + t.tv_nsec / 1000000;
}

static int dial(const char *path) {
	struct sockaddr_un addr = {.sun_family = AF_UNIX};
	int fd = socket(AF_UNIX, SOCK_SEQPACKET, 0);
	strncpy(addr.sun_path, path, sizeof addr.sun_path - 1);
	while (connect(fd, (void *)&addr, sizeof addr)) usleep(20000);
	return fd;
}

/* libss7 keeps only 16 events, so the calls go a few at a time. */
static void drive(struct ss7 *ss7) {
	while (placed < wanted && placed - answered < AT_ONCE) {
		struct isup_call *call = calls[placed] = isup_new_call(ss7, placed + 1, FAR, 1);
		isup_set_called(call, "5550100", SS7_NAI_NATIONAL, ss7);
		isup_set_calling(call, "5550199", SS7_NAI_NATIONAL, SS7_PRESENTATION_ALLOWED, SS7_SCREENING_USER_PROVIDED);
		isup_iam(ss7, call);
		placed++;
	}
	while (answered == wanted && releasing < wanted && releasing - released < AT_ONCE) isup_rel(ss7, calls[releasing++], NORMAL_CLEARING);
}

int main(int argc, char **argv) {
	int count = argc - 3, aligned = 0, up = 0;
	if (count < 1 || count > MOST_LINKS || (wanted = atoi(argv[2])) > MOST_CALLS)
		return fputs("usage: exchange itu|ansi CALLS CODE=SOCKET...\n", stderr), 2;
	alarm(100);
	signal(SIGPIPE, SIG_IGN);
	setvbuf(stdout, NULL, _IOLBF, 0);
	ss7_set_message(on_log), ss7_set_error(on_log);
	ss7_set_notinservice(on_not_in_service), ss7_set_hangup(on_hangup), ss7_set_call_null(on_call_null);
	struct ss7 *ss7 = ss7_new(strcmp(argv[1], "ansi") ? SS7_ITU : SS7_ANSI);
	ss7_set_network_ind(ss7, SS7_NI_NAT);
	ss7_set_pc(ss7, OWN);
	struct pollfd lines[MOST_LINKS];
	for (int i = 0; i < count; i++) {
		lines[i] = (struct pollfd){dial(strchr(argv[3 + i], '=') + 1), POLLIN};
		ss7_add_link(ss7, SS7_TRANSPORT_DAHDIDCHAN, lines[i].fd, atoi(argv[3 + i]), FAR);
	}
	ss7_start(ss7);

	for (long written = 0; released < wanted;) {
		poll(lines, count, 1);
		/* One unit a millisecond is near the pace of an idle 64 kbit/s line. */
		long now = milliseconds();
		for (int i = 0; i < count; i++) {
			if (lines[i].revents & (POLLHUP | POLLERR)) return 1;
			if (lines[i].revents & POLLIN) ss7_read(ss7, lines[i].fd);
			if (now != written && (i == 0 || up)) ss7_write(ss7, lines[i].fd);
		}
		written = now;
		ss7_schedule_run(ss7);
		for (ss7_event *e; (e = ss7_check_event(ss7));) {
			printf("%s\n", ss7_event2str(e->e));
			aligned += e->e == MTP2_LINK_UP;
			up += e->e == SS7_EVENT_UP;
			answered += e->e == ISUP_EVENT_ANM;
			if (e->e == ISUP_EVENT_RLC) isup_free_call_if_clear(ss7, e->rlc.call), released++;
		}
		if (up && aligned >= count) drive(ss7);
	}
	return 0;
}
