#include "config/source_text.hpp"

#include "base/handle.hpp"
#include "base/strings.hpp"
#include "config/error.hpp"

#include <algorithm>
#include <iconv.h>

#include <fmt/core.h>

namespace segmentd::config {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t most_closing_quotes = 5; // two of a long string's own, and the three that close it

/// Null for UTF-8. Without a byte-order mark, the zero half of the first character gives UTF-16 away.
const char* wide_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return "UTF-32";
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
        return "UTF-16";
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    return nullptr;
}

std::string to_utf8(std::string_view bytes, const std::string& file) {
    std::string input{bytes};
    const char* encoding = wide_encoding(bytes);
    if (encoding == nullptr)
        return input;

    iconv_t opened = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
        throw Error(file, 1, fmt::format("this system cannot read {}; save the file as UTF-8", encoding));
    const Handle<void, iconv_close> converter{opened};
    std::string output(2 * input.size(), '\0');
    char* from = input.data();
    char* to = output.data();
    std::size_t from_left = input.size();
    std::size_t to_left = output.size();
    iconv(converter.get(), &from, &from_left, &to, &to_left);
    output.resize(output.size() - to_left);
    if (from_left != 0)
        throw Error(file, static_cast<std::size_t>(std::count(output.begin(), output.end(), '\n')) + 1,
                    fmt::format("this is not valid {}; save the file as UTF-8", encoding));
    return output;
}

std::string with_plain_newlines(std::string_view text) {
    std::string result;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\r')
            result += text[i];
        else if (!text.substr(i + 1).starts_with('\n'))
            result += '\n';
    }
    return result;
}

/// The length of the TOML string that `text` starts with. One left open runs to where the parser will complain.
std::size_t string_length(std::string_view text) {
    const char mark = text[0];
    const std::string closer(text.starts_with(std::string(3, mark)) ? 3 : 1, mark);
    for (std::size_t i = closer.size(); i < text.size(); ++i) {
        if (text[i] == '\n' && closer.size() == 1)
            return i;
        if (text[i] == '\\' && mark == '"') {
            ++i;
        } else if (text.substr(i).starts_with(closer)) {
            // A long string may end in quotes of its own.
            const std::string_view ending = text.substr(i, closer.size() == 1 ? 1 : most_closing_quotes);
            return i + std::min(ending.find_first_not_of(mark), ending.size());
        }
    }
    return text.size();
}

bool is_ascii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

/// 'A literal string' as "a basic one", which can hold escapes. One left open stays open.
std::string to_basic_string(std::string_view literal) {
    const std::size_t marks = literal.starts_with("'''") ? 3 : 1;
    literal.remove_prefix(marks);
    const bool closed = literal.ends_with(std::string(marks, '\''));
    std::string basic(marks, '"');
    if (closed)
        literal.remove_suffix(marks);
    for (const char byte : literal) {
        if (byte == '"' || byte == '\\')
            basic += '\\';
        basic += byte;
    }
    if (closed)
        basic.append(marks, '"');
    return basic;
}

class Cleaner {
public:
    Cleaner(std::string_view text, const std::string& file) : rest_(text), file_(file) {}

    std::string run() {
        while (!rest_.empty()) {
            if (rest_[0] == '#')
                rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
            else if (rest_[0] == '"' || rest_[0] == '\'')
                copy_string();
            else if (rest_.starts_with(byte_order_mark))
                rest_.remove_prefix(byte_order_mark.size());
            else if (rest_.starts_with(no_break_space)) // from a web page
                copy_no_break_space();
            else
                copy_syntax();
        }
        return std::move(result_);
    }

private:
    static constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    static constexpr std::string_view no_break_space = "\xC2\xA0";

    void copy_no_break_space() {
        result_ += ' ';
        rest_.remove_prefix(no_break_space.size());
    }

    void copy(std::size_t length) {
        result_ += rest_.substr(0, length);
        rest_.remove_prefix(length);
    }

    void copy_string() {
        const std::string_view text = rest_.substr(0, string_length(rest_));
        if (text.ends_with(std::string(most_closing_quotes, text[0])) && rest_.substr(text.size()).starts_with(text[0]))
            fail(fmt::format("a string ends in more than {} quotes, which is the limit", most_closing_quotes));
        if (const std::size_t valid = valid_text_length(text); valid < text.size()) {
            copy(valid);
            fail(fmt::format("the byte {} is not UTF-8 text; save the file as UTF-8", printable(rest_.substr(0, 1))));
        }
        if (std::all_of(text.begin(), text.end(), is_ascii)) {
            copy(text.size());
            return;
        }
        // toml++ 3.3 and 3.4 have undefined behaviour when they test some other characters for being blank.
        bool after_backslash = false;
        for (const char32_t character : decode_utf8(text[0] == '"' ? std::string{text} : to_basic_string(text))) {
            if (after_backslash && character >= 0x80)
                fail(fmt::format("\\{} is not an escape; write \\\\ for a backslash",
                                 printable(encode_utf8(character))));
            after_backslash = character == '\\' && !after_backslash;
            result_ += character < 0x80 ? encode_utf8(character) : fmt::format("\\U{:08X}", std::uint32_t{character});
        }
        rest_.remove_prefix(text.size());
    }

    void copy_syntax() {
        if (!is_ascii(rest_[0]) || rest_[0] == 0)
            fail(fmt::format("{} must be in plain quotes, \"like this\", and the file must be UTF-8",
                             quote(rest_.substr(0, rest_.find_first_of(" =\n")))));
        // Each dot in a key is a level of recursion in the parser.
        constexpr unsigned most_dots = 32;
        if (rest_[0] == '\n' || rest_[0] == ',')
            dots_ = 0;
        else if (rest_[0] == '.')
            ++dots_;
        if (dots_ > most_dots)
            fail(fmt::format("a key has more than {} parts", most_dots));
        copy(1);
    }

    [[noreturn]] void fail(const std::string& problem) const {
        throw Error(file_, static_cast<std::size_t>(std::count(result_.begin(), result_.end(), '\n')) + 1, problem);
    }

    std::string_view rest_;
    const std::string& file_;
    std::string result_;
    unsigned dots_ = 0;
};

} // namespace

std::string clean_source(std::string_view bytes, const std::string& file) {
    return Cleaner{with_plain_newlines(to_utf8(bytes, file)), file}.run();
}

} // namespace segmentd::config
