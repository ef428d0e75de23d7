package output

// ForUsers returns the doc comment of a generated package: a user's text, and whom the package is for.
func ForUsers(text string) string {
	return Comment(text).GoString() + "\n//\n// It is for users."
}
