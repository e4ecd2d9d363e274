#pragma once

#include "config/error.hpp"

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace segmentd::config {

/// A value in a TOML file that knows where it stands. Asking it for what it is not throws an Error that says so.
class Value {
public:
    /// A value lacks its quotes or brackets. Whether adding them would help is for the caller to try.
    struct MissingQuotes : Error {
        MissingQuotes(const std::string& file, std::size_t line, const std::string& problem, const std::string& mended)
            : Error(file, line, problem), mended_(mended) {}
        /// The whole file, with those quotes.
        std::string_view mended() const { return mended_.what(); }

    private:
        std::runtime_error mended_; // a string that can be copied without throwing
    };

    /// Reads a whole file, in any form that clean_source() takes.
    static Value parse(std::string_view bytes, const std::string& file);

    const std::string& key() const { return key_; }
    std::size_t line() const;
    [[noreturn]] void fail(const std::string& problem) const;
    /// "VALUE is not allowed; use ..."
    [[noreturn]] void refuse(const std::string& allowed) const;

    bool is_boolean() const;
    bool is_integer() const;
    bool is_string() const;
    bool is_table() const;
    bool is_array() const;

    // Each of these also takes its value in quotes.
    bool boolean() const;
    std::int64_t integer(std::int64_t lowest, std::int64_t highest) const;
    unsigned count(unsigned lowest, unsigned highest) const { return static_cast<unsigned>(integer(lowest, highest)); }
    /// 0 to 255, or "50%".
    std::uint8_t level() const;
    double number() const;
    double number(double lowest, double highest) const;

    std::string string(const std::string& allowed = "text in quotes") const;
    /// One of `choices`, in lower case however it was written.
    std::string choice(const std::vector<std::string>& choices) const;

    std::vector<Value> items(const std::string& allowed = "a list in [ ]") const;
    /// A table's values, in the order of the file.
    std::vector<Value> members() const;
    std::optional<Value> find(std::string_view key) const;
    /// The two halves of find(): what the table itself says, and what its defaults do.
    std::optional<Value> find_written(std::string_view key) const;
    std::optional<Value> find_default(std::string_view key) const;
    /// False if it is not there.
    bool flag(std::string_view key) const;
    Value required(std::string_view key, const std::string& allowed = "a value") const;
    /// This table, but find() falls back on the keys of `toml`. What is wrong with those is reported at `origin`.
    Value with_defaults(const std::string& toml, const Value& origin) const;
    void allow_only(const std::vector<std::string>& keys) const;

private:
    struct File;

    Value(std::shared_ptr<const File> file, const void* node, std::string path, std::string key)
        : file_(std::move(file)), node_(node), path_(std::move(path)), key_(std::move(key)) {}
    std::optional<double> as_number() const;
    Value member(const void* node, std::string_view key) const;

    std::shared_ptr<const File> file_;
    const void* node_; // a toml::node, whose header is too slow to compile into every file
    std::string path_;
    std::string key_;
    std::shared_ptr<const Value> defaults_;
};

/// Text as a TOML string, in its quotes.
std::string toml_string(const std::string& text);

} // namespace segmentd::config
