package capture

import (
	"fmt"
	"regexp"
	"strings"
)

const (
	convert = "convert it with Wireshark's editcap, or save it from Wireshark as pcapng"
	unpack  = "unpack it first"
)

// foreignFormats are files that people take for captures, with how they start.
var foreignFormats = []struct{ magic, name, advice string }{
	{"\x00\x00\x02\x00\x12\x05\x00\x10", "a Tektronix K12 or K15 record file (.rf5)", convert},
	{"+---------+---------------+----------+", "a Tektronix K12 text file", convert},
	{"snoop\x00\x00\x00", "a snoop capture", convert},
	{"GMBU", "a Microsoft Network Monitor capture", convert},
	{"RTSS", "a Microsoft Network Monitor capture", convert},
	{"XCP\x00", "a Sniffer or NetXRay capture", convert},
	{"TRSNIFF data", "a Sniffer capture", convert},
	{"EyeSDN", "an EyeSDN ISDN trace", convert},
	{"Session Transcript", "a Catapult DCT2000 trace", convert},
	{"\x7fver", "an OmniPeek capture", convert},
	{"\x34\xcd\xb2\xa1", "a pcap file with Kuznetzov's longer headers", convert},
	{"\xa1\xb2\xcd\x34", "a pcap file with Kuznetzov's longer headers", convert},
	{"PK\x03\x04", "a zip archive", unpack},
	{"7z\xbc\xaf\x27\x1c", "a 7-Zip archive", unpack},
	{"Rar!\x1a\x07", "a RAR archive", unpack},
	{"\xfd7zXZ\x00", "compressed with xz", unpack},
	{"\x28\xb5\x2f\xfd", "compressed with zstd", unpack},
	{"\x04\x22\x4d\x18", "compressed with lz4", unpack},
	{"BZh", "compressed with bzip2", unpack},
	{"RIFF", "a WAV or other RIFF file", "take the time slot's octets out of it unchanged, and read them as a raw recording"},
	{"%PDF-", "a PDF document", "copy the frames out of it as text"},
	{"\x89PNG", "a PNG picture", "a capture or the text of a log is needed"},
	{"\xff\xd8\xff\xe0", "a JPEG picture", "a capture or the text of a log is needed"},
}

const tarMagicOffset = 257

// refuseForeign names a known format that is not read.
func refuseForeign(start []byte) error {
	for _, format := range foreignFormats {
		if strings.HasPrefix(string(start), format.magic) {
			return fmt.Errorf("the input is %s, which is not supported; %s", format.name, format.advice)
		}
	}
	if len(start) > tarMagicOffset && strings.HasPrefix(string(start[tarMagicOffset:]), "ustar") {
		return fmt.Errorf("the input is a tar archive, which is not supported; %s", unpack)
	}
	return nil
}

// logsWithoutOctets are lines of logs that tell of frames without their octets, and how to get those.
var logsWithoutOctets = []struct {
	line *regexp.Regexp
	hint string
}{
	{libpriLine,
		`it is libpri's debug output without the octets, which Asterisk prints after "pri set debug hex span N"`},
	{libss7Line,
		`it is libss7's output without the octets, which Asterisk prints after "ss7 set debug on linkset N"`},
	{regexp.MustCompile(yateSource + `(Starting \w+ alignment|(Local|Remote) status change|Initial alignment timed out)`),
		"it is Yate's MTP2 log, which has no octets; the link's setting layer2dump writes a capture"},
	{regexp.MustCompile(`^No\. +Time +Source|^Frame \d+: \d+ bytes on wire`),
		"it is Wireshark's text without the packet bytes; export those too, or save the capture itself"},
	{regexp.MustCompile(`(?i)^<(!doctype html|html)`), "it is a web page, perhaps saved in place of the file that it links to"},
}

func hintFor(line string) string {
	for _, log := range logsWithoutOctets {
		if log.line.MatchString(line) {
			return log.hint
		}
	}
	return ""
}
