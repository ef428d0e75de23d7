package script

// Verb is what a step does. Its value is the step's key in YAML.
type Verb string

// The verbs.
const (
	Order        Verb = "order"
	Send         Verb = "send"
	Fill         Verb = "fill"
	Expect       Verb = "expect"
	Current      Verb = "current"
	Indication   Verb = "indication"
	NoIndication Verb = "no-indication"
	Forget       Verb = "forget"
	Silence      Verb = "silence"
	Wait         Verb = "wait"
	Mark         Verb = "mark"
	Set          Verb = "set"
	Check        Verb = "check"
	Fail         Verb = "fail"
	Inconclusive Verb = "inconclusive"
	Line         Verb = "line"
	ExpectLine   Verb = "expect-line"
	Enable       Verb = "enable"
	Disable      Verb = "disable"
	Ignore       Verb = "ignore"
	Heed         Verb = "heed"
	Do           Verb = "do"
	Then         Verb = "then"
	Repeat       Verb = "repeat"
	While        Verb = "while"
	Either       Verb = "either"
	AnyOrder     Verb = "any-order"

	NotApplicable Verb = "not-applicable"
)

// The words that some verbs take as their Text.
const (
	Indications = "indications" // Forget
	Messages    = "messages"    // Forget
	Sent        = "sent"        // Wait
	Flags       = "flags"       // Fill
)

// Damage is a way to spoil a frame.
type Damage string

// The kinds of damage.
const (
	BadFCS    Damage = "fcs"
	Abort     Damage = "abort"
	ExtraBits Damage = "bits"
)

// Step is one step of a test. Its verb takes one of Term, Value, Text, Names, Set, Steps and
// Branches; the other fields are options, which docs/test-purposes.md lists by verb.
type Step struct {
	Verb Verb
	Term *Term
	// Value is the duration of Silence and Wait, the test of Check and While, or the count of Repeat.
	Value *Expr
	// Text is a macro call, a mark, a reason, or one of the words above.
	Text string
	// Names are rules.
	Names []string
	Set   []Assignment
	// Steps is the body of Then, Repeat and While, or the pattern of Fill.
	Steps, Else []Step
	Branches    [][]Step

	If   *Expr
	On   string
	As   string
	Skip []*Term
	// Refused says that an order must be refused, with an error that holds Text.
	Refused  bool
	Optional bool
	Count    *Expr

	Within *Expr
	// Time has only a name, or only its ends.
	Time  *Bound
	Since string
	// Repetition says that the message must equal the one at the mark Since, in the fields that Term leaves out.
	Repetition bool

	// Passing leaves the sticky fields as they were.
	Passing               bool
	Damage                Damage
	Length, Append, Flags *Expr

	Note string
	// At is the step's position in the spec folder.
	At string
}
