/* pripeer is Debian's libpri as the terminal on a primary rate access.
 *
 *   pripeer SOCKET N
 *
 * It connects to a SOCK_SEQPACKET socket, places N calls one after the other
 * and clears each once it is answered. After that it answers whatever calls
 * come, until the socket closes. It prints a line for each event.
 */
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>

#include <libpri.h>

static int placed, wanted, up;

static void complain(struct pri *pri, char *text) { printf("error: %s", text); }

static void place(struct pri *pri) {
	if (placed == wanted)
		return;
	struct pri_sr *request = pri_sr_new();
	pri_sr_set_channel(request, ++placed, 1, 0);
	pri_sr_set_bearer(request, PRI_TRANS_CAP_SPEECH, PRI_LAYER_1_ALAW);
	pri_sr_set_called(request, "5551234", PRI_UNKNOWN, 1);
	pri_sr_set_caller(request, "100", NULL, PRI_UNKNOWN, PRES_ALLOWED_USER_NUMBER_NOT_SCREENED);
	if (pri_setup(pri, pri_new_call(pri), request))
		puts("error: SETUP was refused");
	pri_sr_free(request);
}

static void handle(struct pri *pri, pri_event *event) {
	switch (event->e) {
	case PRI_EVENT_DCHAN_UP:
		puts("up");
		if (!up++)
			place(pri);
		break;
	case PRI_EVENT_RINGING:
		puts("alerting");
		break;
	case PRI_EVENT_ANSWER:
		printf("answered %d\n", event->answer.channel & 0xff);
		pri_hangup(pri, event->answer.call, PRI_CAUSE_NORMAL_CLEARING);
		break;
	case PRI_EVENT_RING:
		printf("offered %d %s from %s\n", event->ring.channel & 0xff, event->ring.callednum, event->ring.callingnum);
		pri_acknowledge(pri, event->ring.call, event->ring.channel, 0);
		pri_answer(pri, event->ring.call, event->ring.channel, 0);
		break;
	case PRI_EVENT_HANGUP_REQ:
		printf("disconnected %d\n", event->hangup.cause);
		pri_hangup(pri, event->hangup.call, event->hangup.cause);
		break;
	case PRI_EVENT_HANGUP:
		pri_hangup(pri, event->hangup.call, event->hangup.cause);
		/* fall through */
	case PRI_EVENT_HANGUP_ACK:
		puts("released");
		place(pri);
		break;
	}
}

int main(int argc, char **argv) {
	struct sockaddr_un address = {.sun_family = AF_UNIX};
	if (argc != 3)
		return 2;
	wanted = atoi(argv[2]);
	strncpy(address.sun_path, argv[1], sizeof address.sun_path - 1);
	struct pollfd line = {socket(AF_UNIX, SOCK_SEQPACKET, 0), POLLIN};
	if (connect(line.fd, (struct sockaddr *)&address, sizeof address)) {
		perror(argv[1]);
		return 1;
	}
	setvbuf(stdout, NULL, _IOLBF, 0);
	pri_set_error(complain);
	struct pri *pri = pri_new(line.fd, PRI_CPE, PRI_SWITCH_EUROISDN_E1);
	while (poll(&line, 1, 10) >= 0 && !(line.revents & POLLHUP)) {
		pri_event *event = line.revents & POLLIN ? pri_check_event(pri) : pri_schedule_run(pri);
		if (event)
			handle(pri, event);
	}
	return 0;
}
