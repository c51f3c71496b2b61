// Package plaintext reads text however an editor or a spreadsheet saved it, and quotes it safely.
package plaintext

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	byteOrderMark = "\ufeff"
	// Illegible stands for words in a code page that cannot be told from the file.
	Illegible = "\ufffd"
	// IllegibleRemedy says what to do about text that holds it.
	IllegibleRemedy = "its letters are in a code page that the file does not name; save the file as UTF-8"
)

var errNotText = errors.New("this is not a text file")

// ReadStart returns at most the first bytes of a file. An error does not repeat the file's name.
func ReadStart(path string, most int64) ([]byte, error) {
	data, err := readStart(path, most)
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return data, err
}

func readStart(path string, most int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var size int64 // a buffer that grew to it would take twice as much
	if info, err := file.Stat(); err == nil {
		size = min(info.Size(), most)
	}
	data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = data.ReadFrom(io.LimitReader(file, most))
	return data.Bytes(), err
}

// Decode returns a file's text as UTF-8 with Unix line ends, and whether any of it was [Illegible].
// Text that is so already shares its memory with data.
func Decode(data []byte) (text []byte, lost bool, err error) {
	if wide := wideEncoding(data); wide != nil {
		text, err = wide.NewDecoder().Bytes(data)
	} else {
		text, lost = fromCodePage(data)
	}
	if err != nil || bytes.IndexByte(text, 0) >= 0 {
		return nil, false, errNotText
	}
	text = bytes.TrimLeft(text, byteOrderMark)
	text = bytes.TrimSuffix(text, []byte("\x1a")) // the end-of-file mark that DOS tools add
	return withUnixLineEnds(text), lost, nil
}

func withUnixLineEnds(text []byte) []byte {
	line, rest, found := bytes.Cut(text, []byte("\r"))
	if !found {
		return text
	}
	unix := make([]byte, 0, len(text))
	for ; found; line, rest, found = bytes.Cut(bytes.TrimPrefix(rest, []byte("\n")), []byte("\r")) {
		unix = append(append(unix, line...), '\n')
	}
	return append(unix, line...)
}

// wideEncoding tells UTF-16 and UTF-32 by their marks, or by the zero byte in the first letter,
// which is nearly always ASCII. It returns nil for anything else.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xfe\xff"), starts("\x00"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case starts("\xff\xfe"), len(data) > 1 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return nil
}

// fromCodePage keeps what is UTF-8 already. Of the rest, a few bytes among ASCII letters are
// Western accents; a longer run is a word in another script, which a guess would garble.
func fromCodePage(data []byte) (text []byte, lost bool) {
	const mostAccentsTogether = 3
	if utf8.Valid(data) {
		return data, false
	}
	text = make([]byte, 0, len(data)+len(data)/2)
	for len(data) > 0 {
		n, ascii := 1, data[0] < utf8.RuneSelf
		for n < len(data) && data[n] < utf8.RuneSelf == ascii {
			n++
		}
		switch run := data[:n]; {
		case ascii, utf8.Valid(run):
			text = append(text, run...)
		case n > mostAccentsTogether:
			text, lost = append(text, Illegible...), true
		default:
			for _, b := range run {
				text = utf8.AppendRune(text, charmap.Windows1252.DecodeByte(b))
			}
		}
		data = data[n:]
	}
	return text, lost
}
