"""Bytes to text, in the one place that knows about byte-order marks and code pages."""

import codecs
import re
import unicodedata

from charset_normalizer import from_bytes

from drpe.readers.options import AnswerNeededError

_ENCODINGS = (
    "utf-8",
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1255",
    "cp1256",
    "cp932",
    "cp949",
    "gb18030",
    "big5",
    "mac-roman",
)
_NON_LATIN = ["cp1251", "cp1253", "cp932", "gb18030", "big5", "cp949"]
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML_ENCODING = re.compile(rb"\s*<\?xml[^>]{0,80}encoding\s*=\s*[\"']([\w.-]+)")
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\u200b\ufeff\ufffe\uffff\ud800-\udfff]")


def decode(source: str, data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a warning if its encoding had to be guessed."""
    known = _marked(data) or encoding or ("utf-8" if _fits(data, "utf-8") else _declared(data))
    if not encoding and known in (None, "utf-8") and (patched := _patched_utf8(data)):
        text, warnings = patched, [f"{source} is UTF-8 with some stray bytes, read as cp1252. Check its names."]
    elif not known:
        guessed = guess_code_page(source, data)
        text = data.decode(guessed)
        warnings = guess_warning(source, text, guessed)
    elif _fits(data, known):
        text, warnings = data.decode(known), []
    else:
        raise _ask(source, f"cannot be read as {known} text")
    return text.replace("\ufeff", "").rstrip("\x1a\x00"), warnings


def guess_code_page(source: str, data: bytes) -> str:
    """Western Windows, unless whole words lie outside ASCII: short files say too little to tell Latin pages apart."""
    if not re.search(rb"[\x80-\xff]{4}", data):
        return next(name for name in ("cp1252", "cp1250", "mac-roman") if _fits(data, name))
    foreign = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", data[:100_000]))
    best = from_bytes(foreign, cp_isolation=_NON_LATIN).best()
    if best and (best.coherence or best.encoding == "cp1251") and _fits(data, best.encoding):
        return best.encoding
    raise _ask(source, "is not UTF-8, and has too little text to tell its code page")


def guess_warning(source: str, text: str, encoding: str) -> list[str]:
    """Nothing, if the guess touched only signs that the Windows code pages share."""
    letter = re.search(r"[^\x00-\x7f°’”“‘–\xa0]", text)
    if not letter:
        return []
    word = re.split(r"[\x00-\x40]", text[max(letter.start() - 20, 0) : letter.start()])[-1]
    word += re.split(r"[\x00-\x40]", text[letter.start() : letter.start() + 20])[0]
    return [f"{source} is not UTF-8 and was read as {encoding}. If {word!r} looks wrong, name its encoding."]


def without_markdown(text: str) -> str:
    """Text pasted from a chat or a wiki, less its code fences and the rules of its tables. Lines keep their numbers."""
    if not re.search(r"```|~~~|-:? ?\|", text[:10_000]):
        return text
    return re.sub(r"(?m)^[ \t]*(?:(?:```|~~~)[\w`~ ]*|[-: ]*\|[-|: ]*)(?=\r?$)", "", text)


def tidy(value: object) -> str:
    """A cell or a property as one trimmed line of printable text."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if value is None or isinstance(value, dict | list | bytes):
        return ""
    return unicodedata.normalize("NFC", " ".join(_UNPRINTABLE.sub("", str(value)).split()))


def plain_text(value: object) -> str:
    """Like `tidy`, also for a text that ED-318 gives in several languages, of which the first counts."""
    first = value[0] if isinstance(value, list) and value else value
    return tidy(first.get("text") if isinstance(first, dict) else first)


def words(label: str) -> list[str]:
    """The lower-case words of a header or a name, without accents, digits or punctuation."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=GPS)(?=[A-Z])", " ", label[:200])
    bare = "".join(char for char in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(char))
    return re.findall(r"[^\W\d_]+", bare.casefold())


def _ask(source: str, problem: str) -> AnswerNeededError:
    remedy = "Name its encoding, or save it again as UTF-8"
    return AnswerNeededError(f"{source} {problem}. {remedy}.", "encoding", _ENCODINGS)


def _marked(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > len(data[:200]) / 4 > 4 * min(even, odd):  # UTF-16 with no mark: every other byte is zero
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _patched_utf8(data: bytes) -> str | None:
    """UTF-8 into which a few Windows characters were pasted; None for anything else."""
    text = data.decode(errors="surrogateescape")
    strays, continuations = len(text) - len(data.decode(errors="ignore")), len(data) - len(text)
    if not strays or (continuations < 2 * strays and not data.startswith(codecs.BOM_UTF8)):
        return None
    return text.translate({0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)})


def _declared(data: bytes) -> str | None:
    match = _XML_ENCODING.match(data)
    name = match[1].decode().lower() if match else "utf"
    return name if not name.startswith("utf") and _fits(data, name) else None


def _fits(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except (ValueError, LookupError):
        return False
    return True
