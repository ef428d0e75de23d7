package schemas

func messageDefinitions() keys {
	item := &schema{Description: "A word such as {8-5: a, 4-1: b}, a field of whole octets, a choice, or pointers.", Others: text, Properties: keys{
		"order": oneOf("big little").about("Of the octets of a word, a prefix or a pointer."),
		"error": text.about("The cause to report for wrong content."),

		"bytes": text.about("An octet string."), "text": text.about("An octet string that is written as characters."),
		"digits": text.about("Binary-coded digits."), "group": text.about("A field's name, then a group or a family."),
		"repeat": text.about("A list's name, then the group or family of its entries."),
		"length": span, "limit": span.about("The most entries, or [least, most]."),
		"prefix": text.about("The number of octets that give the length, just before the field."),
		"until":  text.about("The octet that ends the field."), "bits": text.about("An earlier field that gives the length in bits."),
		"fill": text.about("What follows a short text, or an odd number of digits."), "first": oneOf("low high").about("The half that holds the first digit."),

		"if": text, "then": layout, "else": layout, "switch": text.about("An earlier number or enum."), "cases": named(layout),

		"pointers": layout.about("The parts that a row of pointers leads to."), "size": text.about("The octets of a pointer."),
		"offset": text.about("Is added to each pointer."), "optional": text.about("True if the pointer is zero while its part is empty."),
	}}
	crc := keys{"polynomial": text, "initial": text, "final": text, "reflected": text}
	return keys{
		"layout": several("layout", item),
		"details": named(mapping(keys{
			"doc": doc, "range": span, "capitals": capitals, "parts": named(text).about("Further names for some of its bits."),
			"measures": text.about("all, rest, or a later field: the octets that this length covers."),
			"offset":   text.about("Is added to the octets measured."), "unit": text.about("The octets that count as one."),
			"counts":   text.about("A later list or field of digits; or rest, for a length that saturates."),
			"parity":   text.about("A later field of digits. The bit is set if their number is odd."),
			"checksum": shorthand(crc).about("internet, sum, xor, crc16-x25, crc16-modbus, crc32, crc32c, or the parameters of a CRC."),
			"over":     oneOf("all before rest").about("What the checksum covers."),
		})),
	}
}

func messageSections() keys {
	element := mapping(keys{"doc": doc, "id": text, "single": layout, "layout": layout, "record": text.about("The Go type."), "fields": ref("details")})
	kind := mapping(keys{"doc": doc, "code": text, "layout": layout,
		"otherwise": text.about("Takes every other code, and keeps it in this field."),
		"addressed": named(text).about("Header values that it must have."),
		"mandatory": texts, "optional": texts, "conditional": anything, "exactlyOne": texts, "atMostOne": texts})
	vector := mapping(keys{"octets": text, "options": texts, "text": text, "problem": text})
	options := texts.about("Bools that both ends must know.")
	align := text.about("Zeros pad it to a multiple of so many octets.")
	return keys{
		"doc":    doc,
		"uses":   texts.about("Message packages whose families are nested here."),
		"groups": named(mapping(cited, keys{"options": options, "layout": layout, "fields": ref("details"), "align": align})),
		"errors": named(oneOf("drop discard")).about("What a fault in an element costs: the element or the message."),
		"enums": named(mapping(keys{"doc": doc, "open": text.about("True if codes without a name are accepted."),
			"values": named(shorthand(keys{"code": text, "doc": doc}))})),
		"families": named(mapping(cited, keys{
			"options": options, "header": layout, "fields": ref("details"),
			"align": align, "padded": text.about("True if octets after the end of the message are ignored."),
			"elements": named(element), "kinds": named(kind), "vectors": {Description: "Known answers.", Items: vector},
		})),
	}
}
