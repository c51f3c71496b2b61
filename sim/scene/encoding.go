package scene

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// plainText returns a file's text as UTF-8 with Unix line ends, however an editor saved it.
func plainText(data []byte) ([]byte, *Error) {
	text, err := encodingOf(data).NewDecoder().Bytes(data)
	if err != nil || bytes.IndexByte(text, 0) >= 0 {
		return nil, wrong("", "this is not a text file; a scene is plain text in TOML")
	}
	text = bytes.TrimLeft(text, byteOrderMark)
	text = bytes.TrimSuffix(text, []byte("\x1a")) // the end-of-file mark that DOS tools add
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(text, []byte("\r"), []byte("\n")), nil
}

// encodingOf tells an encoding by its mark, or else by the zero bytes around the first letter,
// which in TOML is ASCII. A file does not name its code page, so the Western one is taken: keys
// and numbers are the same in all of them, and only a name or a note could be misspelt.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xfe\xff"), starts("\x00"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case starts("\xff\xfe"), len(data) > 1 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts(byteOrderMark), utf8.Valid(data):
		return unicode.UTF8
	}
	return charmap.Windows1252
}
