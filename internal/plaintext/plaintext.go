// Package plaintext reads text however an editor or a spreadsheet saved it.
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
)

var errNotText = errors.New("this is not a text file")

// ReadStart returns at most the first bytes of a file. An error does not repeat the file's name.
func ReadStart(path string, most int64) (data []byte, err error) {
	file, err := os.Open(path)
	if err == nil {
		defer file.Close()
		data, err = io.ReadAll(io.LimitReader(file, most))
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return data, err
}

// Decode returns a file's text as UTF-8 with Unix line ends, and whether any of it was [Illegible].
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
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(text, []byte("\r"), []byte("\n")), lost, nil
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
	for len(data) > 0 {
		n := 1
		for data[0] >= utf8.RuneSelf && n < len(data) && data[n] >= utf8.RuneSelf {
			n++
		}
		switch run := data[:n]; {
		case utf8.Valid(run):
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
