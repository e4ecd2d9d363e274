#include "base/strings.hpp"
#include "client/console.hpp"
#include "client/key_listener.hpp"
#include "identify/questions.hpp"
#include "identify/saved_answers.hpp"
#include "identify/typed_line.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr const char* key_instructions =
    R"(Press each key of the panel in turn, and name it: ok or volumeup, say.
To correct a name, press that key again. "skip" takes its name away.
"quit" stops, and keeps the names for the next run.

)";

constexpr unsigned row_stride = 100; // a key's number in the saved answers is row * row_stride + column

std::string place(unsigned number) {
    return fmt::format("[{}, {}]", number / row_stride, number % row_stride);
}

/// A key with no name of its own is called ROW-COLUMN.
bool is_key_name(const std::string& text) {
    return is_name(text) &&
           (text.find('-') == std::string::npos || text.find_first_not_of("0123456789-") != std::string::npos);
}

class KeyQuestions {
public:
    KeyQuestions(Client& client, const DisplayInfo& display, bool fresh)
        : name_(display.name), listener_(client), saved_(display, "keys"), names_(fresh ? Answers{} : saved_.read()) {
        listener_.keypad(name_);
        std::erase_if(names_, [](const auto& entry) { return !is_key_name(entry.second); });
    }

    void run() {
        fmt::print(stderr, "{}", key_instructions);
        if (!names_.empty())
            fmt::print(stderr, "Carrying on from {}. To start afresh, quit and add --fresh.\n", table());
        try {
            while (const auto key = wait_for_press()) {
                ask_name(*key);
                saved_.write(names_);
            }
        } catch (const std::runtime_error& error) {
            throw std::runtime_error(fmt::format("{}; {}", error.what(), saved_.whereabouts()));
        }
        if (names_.empty())
            throw std::runtime_error("no key was named; if presses went unseen, check the wiring of the keys");
        fmt::print("\n# For [display.{}]. Remove its earlier keys line, even an empty one. Then: segmentctl reload\n"
                   "keys = {}\n",
                   name_, table());
        flush_output();
        saved_.discard();
    }

private:
    std::string table() const {
        std::vector<std::string> entries;
        for (const auto& [number, name] : names_)
            entries.push_back(name + " = " + place(number));
        return "{ " + join(entries) + " }";
    }

    /// Nothing once a line has been typed.
    std::optional<unsigned> next_press() {
        while (const auto event = listener_.next(input_ready)) {
            const auto& wiring = listener_.keypad(name_).key_wiring;
            const auto key = wiring.find(event->key);
            if (event->kind == KeyEvent::pressed && event->display == name_ && key != wiring.end())
                return key->second.first * row_stride + key->second.second;
        }
        return std::nullopt;
    }

    /// Nothing if there are no more keys.
    std::optional<unsigned> wait_for_press() {
        for (;;) {
            fmt::print(stderr, "Press a key on the panel, or Enter to finish. ");
            if (const auto key = next_press())
                return key;
            const TypedLine reply = read_typed_line();
            if (reply.kind == TypedLine::quit)
                throw std::runtime_error("stopped before the last key");
            if (reply.text.empty() || reply.kind == TypedLine::done)
                return std::nullopt;
            fmt::print(stderr, "{}", key_instructions);
        }
    }

    void ask_name(unsigned key) {
        fmt::print(stderr, "\n");
        for (;;) {
            fmt::print(stderr, "Name for key {}{}: ", place(key),
                       names_.contains(key) ? ", now " + quote(names_.at(key)) : "");
            while (next_press()) { // the question is about the first one
            }
            const TypedLine reply = read_typed_line();
            // Keys, unlike lamps, are often called back, next, exit or help.
            if (reply.text == "q" || reply.text == "quit" || reply.kind == TypedLine::end_of_input)
                throw std::runtime_error("stopped before the last key");
            if (reply.text.empty())
                return;
            if (reply.text == "-" || reply.text == "skip" || reply.text == "undo") {
                names_.erase(key);
                return;
            }
            if (is_key_name(reply.text)) {
                set_name(key, reply.text);
                return;
            }
            fmt::print(stderr, "A name has letters, digits, \"_\" and \"-\". With \"skip\" the key has none.\n");
        }
    }

    void set_name(unsigned key, const std::string& name) {
        const auto rival = std::ranges::find(names_, name, &Answers::value_type::second);
        if (rival != names_.end() && rival->first != key) {
            fmt::print(stderr, "That was the name of key {}, which now has none.\n", place(rival->first));
            names_.erase(rival);
        }
        names_[key] = name;
    }

    std::string name_;
    KeyListener listener_;
    SavedAnswers saved_;
    Answers names_;
};

} // namespace

void identify_keys(Client& client, const DisplayInfo& display, bool fresh) {
    KeyQuestions{client, display, fresh}.run();
}

} // namespace segmentd::ctl
