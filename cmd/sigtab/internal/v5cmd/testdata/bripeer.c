/* bripeer is Debian's libpri as two telephones on the bus of a basic access.
 *
 *   bripeer SOCKET
 *
 * It connects to a SOCK_SEQPACKET socket, whose frames both telephones hear.
 * Each rings when it is offered a call. Standard input takes two characters a
 * line: c to call, a to answer or h to hang up, and the telephone, 0 or 1.
 * It prints a line for each event, until the socket closes.
 */
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>
#include <unistd.h>

#include <libpri.h>

static struct telephone {
	struct pri *pri;
	q931_call *call;
	int channel;
} telephones[2];

static int bus, length;
static char frame[1024];

static void complain(struct pri *pri, char *text) { printf("error: %s", text); }

static int hear(struct pri *pri, void *to, int room) {
	memcpy(to, frame, length);
	return length;
}

static int say(struct pri *pri, void *from, int size) { return write(bus, from, size); }

static void obey(char order, struct telephone *t) {
	if (order == 'a')
		pri_answer(t->pri, t->call, t->channel, 0);
	if (order == 'h')
		pri_hangup(t->pri, t->call, PRI_CAUSE_NORMAL_CLEARING);
	if (order == 'c') {
		struct pri_sr *request = pri_sr_new();
		pri_sr_set_channel(request, 0xff, 0, 0); /* any */
		pri_sr_set_bearer(request, PRI_TRANS_CAP_SPEECH, PRI_LAYER_1_ALAW);
		pri_sr_set_called(request, "5551234", PRI_UNKNOWN, 1);
		t->call = pri_new_call(t->pri);
		if (pri_setup(t->pri, t->call, request))
			puts("error: SETUP was refused");
		pri_sr_free(request);
	}
}

static void handle(int number, pri_event *event) {
	struct telephone *t = &telephones[number];
	switch (event ? event->e : 0) {
	case PRI_EVENT_RING:
		printf("%d offered %d %s from %s\n", number, event->ring.channel & 0xff, event->ring.callednum, event->ring.callingnum);
		t->call = event->ring.call;
		t->channel = event->ring.channel;
		pri_acknowledge(t->pri, t->call, t->channel, 0);
		break;
	case PRI_EVENT_ANSWER:
		printf("%d answered %d\n", number, event->answer.channel & 0xff);
		break;
	case PRI_EVENT_HANGUP_REQ:
	case PRI_EVENT_HANGUP:
		printf("%d cleared %d\n", number, event->hangup.cause);
		pri_hangup(t->pri, event->hangup.call, event->hangup.cause);
		break;
	}
}

int main(int argc, char **argv) {
	struct sockaddr_un address = {.sun_family = AF_UNIX};
	if (argc != 2)
		return 2;
	strncpy(address.sun_path, argv[1], sizeof address.sun_path - 1);
	bus = socket(AF_UNIX, SOCK_SEQPACKET, 0);
	if (connect(bus, (struct sockaddr *)&address, sizeof address)) {
		perror(argv[1]);
		return 1;
	}
	setvbuf(stdout, NULL, _IOLBF, 0);
	pri_set_error(complain);
	for (int i = 0; i < 2; i++)
		telephones[i].pri = pri_new_bri_cb(bus, 0, PRI_CPE, PRI_SWITCH_EUROISDN_E1, hear, say, NULL);
	struct pollfd inputs[] = {{bus, POLLIN}, {STDIN_FILENO, POLLIN}};
	while (poll(inputs, 2, 10) >= 0 && !((inputs[0].revents | inputs[1].revents) & POLLHUP)) {
		char order[3];
		if (inputs[1].revents & POLLIN && read(STDIN_FILENO, order, sizeof order) == sizeof order)
			obey(order[0], &telephones[order[1] == '1']);
		length = inputs[0].revents & POLLIN ? read(bus, frame, sizeof frame) : 0;
		for (int i = 0; i < 2; i++)
			handle(i, length > 0 ? pri_check_event(telephones[i].pri) : pri_schedule_run(telephones[i].pri));
	}
	return 0;
}
