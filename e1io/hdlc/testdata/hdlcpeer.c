/* hdlcpeer drives three independent software HDLC implementations from Debian's
 * packages: DAHDI fasthdlc, libosmocore isdnhdlc and SpanDSP. Streams are one
 * 64 kbit/s time slot, the first bit on the line in each octet's top bit.
 * Frames are lines of hex without the FCS.
 *
 *   hdlcpeer frames fisu|mixed|long N   print N frames of a workload
 *   hdlcpeer encode                     frames on stdin -> stream (DAHDI)
 *   hdlcpeer decode dahdi|osmo|spandsp  stream on stdin -> good frames
 *   hdlcpeer bench FILE                 MB/s of stream, FCS included, per peer
 *
 * A first argument of -56 puts DAHDI in its 56 kbit/s mode. Speeds are by CPU time.
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#define FAST_HDLC_NEED_TABLES
#include <dahdi/fasthdlc.h>
#include <osmocom/core/isdnhdlc.h>
#include <spandsp.h>

enum { MAX_FRAME = 400, CHUNK = 160 /* 20 ms of one time slot */ };

static uint16_t fcs_table[256];
static bool printing, rate56;
static long good;

static inline uint16_t fcs_step(uint16_t fcs, uint8_t b) { return (fcs >> 8) ^ fcs_table[(fcs ^ b) & 0xff]; }

static void deliver(const uint8_t *frame, int n) {
	good++;
	if (!printing) return;
	for (int i = 0; i < n; i++) printf("%02x", frame[i]);
	putchar('\n');
}

/* The mode is a constant at each call, so that the compiler drops DAHDI's tests of it. */
#define SPECIALISED static inline __attribute__((always_inline))

SPECIALISED void decode_dahdi_in(enum fasthdlc_mode mode, const uint8_t *in, size_t n) {
	struct fasthdlc_state h;
	uint8_t frame[MAX_FRAME];
	int len = 0;
	uint16_t fcs = 0xffff;
	fasthdlc_init(&h, mode);
	for (size_t i = 0; i < n; i++) {
		fasthdlc_rx_load_nocheck(&h, in[i]);
		int r = fasthdlc_rx_run(&h);
		if (r & RETURN_EMPTY_FLAG) continue;
		if (r & (RETURN_COMPLETE_FLAG | RETURN_DISCARD_FLAG)) {
			if (r & RETURN_COMPLETE_FLAG && len > 2 && fcs == 0xf0b8) deliver(frame, len - 2);
			len = 0, fcs = 0xffff;
		} else if (len < MAX_FRAME) {
			frame[len++] = r, fcs = fcs_step(fcs, r);
		}
	}
}

static void decode_dahdi(const uint8_t *in, size_t n) {
	if (rate56) decode_dahdi_in(FASTHDLC_MODE_56, in, n);
	else decode_dahdi_in(FASTHDLC_MODE_64, in, n);
}

static void decode_osmo(const uint8_t *in, size_t n) {
	struct osmo_isdnhdlc_vars h;
	uint8_t frame[MAX_FRAME];
	osmo_isdnhdlc_rcv_init(&h, OSMO_HDLC_F_BITREVERSE);
	for (size_t i = 0; i < n;) {
		int used, len = osmo_isdnhdlc_decode(&h, in + i, n - i < CHUNK ? n - i : CHUNK, &used, frame, sizeof frame);
		if (len > 0) deliver(frame, len);
		i += used;
	}
}

static void spandsp_frame(void *unused, const uint8_t *frame, int len, int ok) {
	if (ok && len > 0) deliver(frame, len);
}

static void decode_spandsp(const uint8_t *in, size_t n) {
	hdlc_rx_state_t *h = hdlc_rx_init(NULL, false, false, 1, spandsp_frame, NULL);
	for (size_t i = 0; i < n; i += CHUNK) hdlc_rx_put(h, in + i, n - i < CHUNK ? n - i : CHUNK);
	hdlc_rx_free(h);
}

static const struct {
	const char *name;
	void (*decode)(const uint8_t *, size_t);
} peers[] = {{"dahdi", decode_dahdi}, {"osmo", decode_osmo}, {"spandsp", decode_spandsp}};

/* encode_dahdi_in reads frames stored as a two-octet length and the octets. */
SPECIALISED size_t encode_dahdi_in(enum fasthdlc_mode mode, const uint8_t *frames, size_t n, uint8_t *out) {
	const int width = mode == FASTHDLC_MODE_56 ? 7 : 8;
	struct fasthdlc_state h;
	uint8_t *o = out;
#define DRAIN() while (h.bits >= width) *o++ = fasthdlc_tx_run_nocheck(&h)
	fasthdlc_init(&h, mode);
	for (int i = 0; i < 4; i++) { fasthdlc_tx_frame_nocheck(&h); DRAIN(); }
	for (size_t i = 0; i < n;) {
		size_t end = i + 2 + (frames[i] | frames[i + 1] << 8);
		uint16_t fcs = 0xffff;
		for (i += 2; i < end; i++) { fcs = fcs_step(fcs, frames[i]); fasthdlc_tx_load_nocheck(&h, frames[i]); DRAIN(); }
		fcs ^= 0xffff;
		fasthdlc_tx_load_nocheck(&h, fcs); DRAIN();
		fasthdlc_tx_load_nocheck(&h, fcs >> 8); DRAIN();
		fasthdlc_tx_frame_nocheck(&h); DRAIN();
	}
	for (int i = 0; i < 4; i++) { fasthdlc_tx_frame_nocheck(&h); DRAIN(); }
	return o - out;
}

static size_t encode_dahdi(const uint8_t *frames, size_t n, uint8_t *out) {
	return rate56 ? encode_dahdi_in(FASTHDLC_MODE_56, frames, n, out) : encode_dahdi_in(FASTHDLC_MODE_64, frames, n, out);
}

static uint8_t *slurp(FILE *f, size_t *n) {
	size_t room = 1 << 20, got;
	uint8_t *buf = malloc(room);
	for (*n = 0; (got = fread(buf + *n, 1, room - *n, f)) > 0;)
		if ((*n += got) == room) buf = realloc(buf, room *= 2);
	return buf;
}

static uint8_t *read_frames(FILE *f, size_t *n) {
	size_t size;
	uint8_t *text = slurp(f, &size), *frames = malloc(size + 2);
	*n = 0;
	for (size_t i = 0; i < size; i++) {
		size_t start = *n;
		for (*n += 2; i + 1 < size && text[i] != '\n'; i += 2)
			frames[(*n)++] = strtol((char[]){text[i], text[i + 1], 0}, NULL, 16);
		frames[start] = *n - start - 2, frames[start + 1] = (*n - start - 2) >> 8;
	}
	free(text);
	return frames;
}

/* Workloads are well-formed MTP2 signal units. fisu: an idle link. long: 272-octet
 * SIFs back to back. mixed: one unit in eight an MSU with a 10..120-octet SIF. */
static void print_frames(const char *load, long n) {
	int fsn = 127;
	srand(1);
	while (n-- > 0) {
		int body = !strcmp(load, "long") ? 273 : !strcmp(load, "mixed") && rand() % 8 == 0 ? 11 + rand() % 111 : 0;
		if (body) fsn = (fsn + 1) & 127;
		printf("ff%02x%02x", 0x80 | fsn, body > 63 ? 63 : body);
		for (int i = 0; i < body; i++) printf("%02x", rand() & 0xff);
		putchar('\n');
	}
}

static double now(void) {
	struct timespec t;
	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t);
	return t.tv_sec + t.tv_nsec / 1e9;
}

#define BEST_OF_FIVE(best, work) \
	for (int run = 0; run < 5; run++) { double t = now(); work; t = now() - t; if (!run || t < best) best = t; }

static void bench(FILE *f) {
	size_t n, size = 0;
	uint8_t *frames = read_frames(f, &n), *stream = malloc(2 * n + 64);
	double best = 0;
	BEST_OF_FIVE(best, size = encode_dahdi(frames, n, stream));
	printf("encode dahdi %.1f MB/s %zu octets\n", size / best / 1e6, size);
	for (int i = 0; i < 3; i++) {
		BEST_OF_FIVE(best, (good = 0, peers[i].decode(stream, size)));
		printf("decode %s %.1f MB/s %ld frames\n", peers[i].name, size / best / 1e6, good);
	}
}

int main(int argc, char **argv) {
	size_t n;
	FILE *f;
	for (int i = 0; i < 256; i++) {
		uint16_t v = i;
		for (int bit = 0; bit < 8; bit++) v = v & 1 ? (v >> 1) ^ 0x8408 : v >> 1;
		fcs_table[i] = v;
	}
	fasthdlc_precalc();
	if (argc > 1 && !strcmp(argv[1], "-56")) rate56 = true, argc--, argv++;
	if (argc == 4 && !strcmp(argv[1], "frames")) return print_frames(argv[2], atol(argv[3])), 0;
	if (argc == 3 && !strcmp(argv[1], "bench") && (f = fopen(argv[2], "r"))) return bench(f), 0;
	if (argc == 2 && !strcmp(argv[1], "encode")) {
		uint8_t *frames = read_frames(stdin, &n), *stream = malloc(2 * n + 64);
		return !fwrite(stream, encode_dahdi(frames, n, stream), 1, stdout);
	}
	for (int i = 0; i < 3; i++)
		if (argc == 3 && !strcmp(argv[1], "decode") && !strcmp(argv[2], peers[i].name)) {
			uint8_t *stream = slurp(stdin, &n);
			printing = true;
			return peers[i].decode(stream, n), 0;
		}
	fputs("usage: hdlcpeer frames fisu|mixed|long N | encode | decode dahdi|osmo|spandsp | bench FRAMES\n", stderr);
	return 2;
}
