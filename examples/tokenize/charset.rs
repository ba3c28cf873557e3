//! The encodings that can be read: their names, and their bytes as text.

use encoding_rs::{DecoderResult, Encoding};

/// An encoding of the WHATWG Encoding Standard, or one that it reads as a near relative.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Charset {
    Web(&'static Encoding),
    /// A part of ISO 8859: this Windows code page, with control characters from 0x80 to 0x9F.
    Iso(&'static str, &'static Encoding),
    Ascii,
    /// The Standard's has two Belarusian letters in place of box-drawing characters.
    Koi8U,
}

/// Python's names, without punctuation, where they are not labels of the Standard or mean
/// something else there.
#[rustfmt::skip]
static PYTHON_NAMES: &[(Charset, &str)] = {
    use Charset::{Ascii, Iso, Koi8U, Web};
    use encoding_rs::*;
    &[
        (Ascii, "ascii 646 ansix341968 ansix341986 cp367 csascii ibm367 iso646us iso646irv1991 isoir6 us usascii"),
        (Iso("ISO-8859-1", WINDOWS_1252), "latin1 8859 cp819 csisolatin1 ibm819 iso8859 iso88591 iso885911987 isoir100 isolatin1 l1 latin"),
        (Iso("ISO-8859-9", WINDOWS_1254), "iso88599 csisolatin5 iso885991989 isoir148 l5 latin5"),
        (Iso("ISO-8859-11", WINDOWS_874), "iso885911 iso8859112001 thai tis620 tis6200 tis62025290 tis62025291 isoir166"),
        (Koi8U, "koi8u"),
        (Web(UTF_8), "u8 utf utf8sig utf8ucs2 utf8ucs4 cp65001"),
        (Web(UTF_16LE), "utf16 u16 utf16le unicodelittleunmarked"),
        (Web(UTF_16BE), "utf16be unicodebigunmarked"),
        (Web(ISO_8859_2), "iso885921987"),
        (Web(ISO_8859_3), "iso885931988"),
        (Web(ISO_8859_4), "iso885941988"),
        (Web(ISO_8859_5), "iso885951988"),
        (Web(ISO_8859_6), "iso885961987"),
        (Web(ISO_8859_7), "iso885971987"),
        (Web(ISO_8859_8), "iso885981988"),
        (Web(ISO_8859_10), "iso8859101992"),
        (Web(ISO_8859_13), "l7 latin7"),
        (Web(ISO_8859_14), "iso8859141998 isoceltic isoir199 l8 latin8"),
        (Web(ISO_8859_15), "latin9"),
        (Web(ISO_8859_16), "iso885916 iso8859162001 isoir226 l10 latin10"),
        (Web(WINDOWS_874), "cp874 874 ms874"),
        (Web(WINDOWS_1250), "1250"),
        (Web(WINDOWS_1251), "1251"),
        (Web(WINDOWS_1252), "1252"),
        (Web(WINDOWS_1253), "1253"),
        (Web(WINDOWS_1254), "1254"),
        (Web(WINDOWS_1255), "1255"),
        (Web(WINDOWS_1256), "1256"),
        (Web(WINDOWS_1257), "1257"),
        (Web(WINDOWS_1258), "1258"),
        (Web(MACINTOSH), "macroman"),
        (Web(X_MAC_CYRILLIC), "maccyrillic"),
        (Web(SHIFT_JIS), "cp932 932 mskanji shiftjis xmacjapanese"),
        (Web(EUC_JP), "eucjp ujis"),
        (Web(ISO_2022_JP), "iso2022jp"),
        (Web(EUC_KR), "cp949 949 ms949 uhc euckr ksc56011987 ksx1001 xmackorean"),
        (Web(GBK), "936 cp936 ms936 euccn eucgb2312cn gb23121980 gb231280 xmacsimpchinese"),
        (Web(GB18030), "gb180302000"),
        (Web(BIG5), "big5tw big5hkscs hkscs cp950 950 ms950 xmactradchinese"),
    ]
};

impl Charset {
    /// Takes Python's names, and then the Standard's labels. Case and punctuation do not count.
    pub fn named(name: &str) -> Option<Self> {
        let bare = name.replace(['-', '_', '.', ':', ' '], "").to_ascii_lowercase();
        let in_python = PYTHON_NAMES.iter().find(|(_, names)| names.split(' ').any(|n| n == bare));
        in_python.map(|&(charset, _)| charset).or_else(|| {
            [name.to_owned(), name.replace('_', "-"), bare]
                .iter()
                .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
                .map(Self::Web)
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Web(encoding) => encoding.name(),
            Self::Iso(name, _) => name,
            Self::Ascii => "ASCII",
            Self::Koi8U => "KOI8-U",
        }
    }

    pub fn decoder(self) -> Decoder {
        let by_byte = |character: &dyn Fn(u8) -> Option<char>| {
            Decoder::ByByte((0..=u8::MAX).map(character).collect())
        };
        let look_up = |encoding: &'static Encoding, byte: u8| {
            encoding.decode_without_bom_handling_and_without_replacement(&[byte])?.chars().next()
        };
        match self {
            Self::Web(encoding) => Decoder::Web(encoding.new_decoder_with_bom_removal()),
            Self::Iso(_, page) => {
                by_byte(&|byte| if byte < 0xA0 { Some(byte.into()) } else { look_up(page, byte) })
            }
            Self::Ascii => by_byte(&|byte| byte.is_ascii().then_some(byte.into())),
            Self::Koi8U => by_byte(&|byte| match byte {
                0xAE | 0xBE => look_up(encoding_rs::KOI8_R, byte),
                _ => look_up(encoding_rs::KOI8_U, byte),
            }),
        }
    }
}

pub enum Decoder {
    Web(encoding_rs::Decoder),
    /// The character of each byte.
    ByByte(Vec<Option<char>>),
}

impl Decoder {
    /// Adds `bytes` to `text`. If some are not valid, it stops and returns those after them.
    pub fn decode<'a>(
        &mut self,
        mut bytes: &'a [u8],
        text: &mut String,
        is_last: bool,
    ) -> Result<(), &'a [u8]> {
        match self {
            Self::Web(decoder) => loop {
                // Not straight into `text`: the decoder touches all the spare room of its output.
                let mut piece = String::with_capacity(bytes.len().clamp(16, 16 * 1024));
                let (result, count) =
                    decoder.decode_to_string_without_replacement(bytes, &mut piece, is_last);
                text.push_str(&piece);
                bytes = &bytes[count..];
                match result {
                    DecoderResult::InputEmpty => return Ok(()),
                    DecoderResult::Malformed(..) => return Err(bytes),
                    DecoderResult::OutputFull => {}
                }
            },
            Self::ByByte(characters) => bytes.iter().enumerate().try_for_each(|(index, &byte)| {
                text.push(characters[usize::from(byte)].ok_or(&bytes[index + 1..])?);
                Ok(())
            }),
        }
    }
}
