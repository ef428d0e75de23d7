// Responder answers every call. It reads the MSUs that "sigtab mtp3" prints, and prints those to send:
//
//	mkfifo answers
//	sigtab mtp3 --point-code 2 --adjacent 1 --line dahdi:16 <>answers | responder >answers
package main

import (
	"bufio"
	"encoding/hex"
	"flag"
	"fmt"
	"log"
	"os"

	"example.com/protocols/isup/generated/isup"
	"github.com/sigtab/sigtab/generated/mtp3/msu"
	"github.com/sigtab/sigtab/runtime/codec"
)

const isupService = 5

// subscriberFree is what an ordinary subscriber's exchange says in ACM.
var subscriberFree = isup.BackwardCall{Status: 1, Category: 1, IsupAllTheWay: true}

func main() {
	ansi := flag.Bool("ansi", false, "use ANSI's routing label and ISUP")
	flag.Parse()
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		if err := respond(lines.Text(), *ansi); err != nil {
			log.Printf("%s: %v", lines.Text(), err)
		}
	}
}

func respond(line string, ansi bool) error {
	octets, err := hex.DecodeString(line)
	if err != nil {
		return err
	}
	var m msu.Routed
	if m.Decode(octets, ansi).Cause != codec.None || m.SI != isupService {
		return nil
	}
	answer := answerITU
	if ansi {
		answer = answerANSI
	}
	answers, err := answer(m.Data)
	if err != nil {
		return err
	}
	m.OPC, m.DPC = m.DPC, m.OPC
	for _, a := range answers {
		if m.Data, err = a.Append(nil); err != nil {
			return err
		}
		if octets, err = m.Append(nil, ansi); err != nil {
			return err
		}
		fmt.Printf("%x\n", octets)
	}
	return nil
}

type message interface {
	Append(to []byte) ([]byte, error)
}

func answerITU(octets []byte) ([]message, error) {
	var m isup.Message
	if problem := m.Decode(octets); problem.Cause != codec.None {
		return nil, problem
	}
	switch m.Kind {
	case isup.MessageIAM:
		log.Printf("circuit %d calls %s", m.CIC, m.Called.Digits)
		return []message{
			&isup.Message{Kind: isup.MessageACM, CIC: m.CIC, Backward: subscriberFree},
			&isup.Message{Kind: isup.MessageANM, CIC: m.CIC},
		}, nil
	case isup.MessageREL, isup.MessageRSC:
		return []message{&isup.Message{Kind: isup.MessageRLC, CIC: m.CIC}}, nil
	}
	return nil, nil
}

func answerANSI(octets []byte) ([]message, error) {
	var m isup.ANSIMessage
	if problem := m.Decode(octets); problem.Cause != codec.None {
		return nil, problem
	}
	switch m.Kind {
	case isup.ANSIMessageIAM:
		log.Printf("circuit %d calls %s", m.CIC, m.Called.Digits)
		return []message{
			&isup.ANSIMessage{Kind: isup.ANSIMessageACM, CIC: m.CIC, Backward: subscriberFree},
			&isup.ANSIMessage{Kind: isup.ANSIMessageANM, CIC: m.CIC},
		}, nil
	case isup.ANSIMessageREL, isup.ANSIMessageRSC:
		return []message{&isup.ANSIMessage{Kind: isup.ANSIMessageRLC, CIC: m.CIC}}, nil
	}
	return nil, nil
}
