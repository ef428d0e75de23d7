/* logpeer joins two ends of Debian's libss7 or libpri, and prints one end's debug output.
 *
 *   logpeer ss7|network|user
 *
 * The library's log goes to standard output. Standard error gets each frame that the logging end
 * sent (>) or received (<), as it crossed the socket.
 */
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include <libpri.h>
#include <libss7.h>

/* waiting says whether a frame waits at a socket, and prints it without its two FCS octets. */
static int waiting(int fd, char direction) {
	unsigned char frame[512];
	int n = recv(fd, frame, sizeof frame, MSG_PEEK | MSG_DONTWAIT);
	if (n <= 0)
		return 0;
	fputc(direction, stderr);
	for (int i = 0; i < n - 2; i++)
		fprintf(stderr, "%02x", frame[i]);
	fputc('\n', stderr);
	return 1;
}

static void ss7_log(struct ss7 *ss7, char *text) { fputs(text, stdout); }
static void pri_log(struct pri *pri, char *text) { fputs(text, stdout); }

static int run_ss7(int fds[2]) {
	struct ss7 *ends[2];
	ss7_set_message(ss7_log);
	ss7_set_error(ss7_log);
	for (int i = 0; i < 2; i++) {
		ends[i] = ss7_new(SS7_ITU);
		ss7_set_pc(ends[i], 1 + i);
		ss7_add_link(ends[i], SS7_TRANSPORT_DAHDIDCHAN, fds[i], 0, 2 - i);
		ss7_start(ends[i]);
	}
	ss7_set_debug(ends[0], SS7_DEBUG_MTP2 | SS7_DEBUG_MTP3);
	for (;; usleep(5000))
		for (int i = 0; i < 2; i++) {
			ss7_write(ends[i], fds[i]);
			while (waiting(fds[!i], "><"[i]))
				ss7_read(ends[!i], fds[!i]);
			ss7_schedule_run(ends[i]);
			for (ss7_event *event; (event = ss7_check_event(ends[i]));)
				if (event->e == SS7_EVENT_UP)
					return 0;
		}
}

static int run_pri(int fds[2], int network) {
	struct pri *ends[2];
	pri_set_message(pri_log);
	pri_set_error(pri_log);
	for (int i = 0; i < 2; i++)
		ends[i] = pri_new(fds[i], network == !i ? PRI_NETWORK : PRI_CPE, PRI_SWITCH_EUROISDN_E1);
	pri_set_debug(ends[0], PRI_DEBUG_ALL);
	for (int round = 0; round < 10; round++) {
		if (round == 5)
			pri_reset(ends[0], 1);
		for (int i = 0; i < 2; i++)
			while (waiting(fds[!i], "><"[i]))
				pri_check_event(ends[!i]);
	}
	return 0;
}

int main(int argc, char **argv) {
	int fds[2];
	alarm(60);
	if (argc != 2 || socketpair(AF_UNIX, SOCK_SEQPACKET, 0, fds))
		return 2;
	return strcmp(argv[1], "ss7") ? run_pri(fds, !strcmp(argv[1], "network")) : run_ss7(fds);
}
