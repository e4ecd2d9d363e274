#include "message/options.hpp"

#include "base/strings.hpp"
#include "message/keys.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

bool goes_with_any(const MessageKey& key, const std::vector<std::string>& contents) {
    if (contents.empty())
        return key.goes_with("");
    return std::ranges::any_of(contents, [&](const std::string& content) { return key.goes_with(content); });
}

bool is_typed(const MessageKey& key, const Invocation& invocation) {
    return key.option != nullptr && invocation.has(key.option);
}

} // namespace

std::vector<Option> message_options(const std::vector<std::string>& contents) {
    std::vector<Option> options;
    for (const MessageKey& key : message_keys())
        if (key.use != MessageKey::content && goes_with_any(key, contents))
            options.push_back({key.option, key.help, key.value_name, key.parse, key.name});
    options.push_back({"--notify", "Cover what is showing for a moment"});
    options.push_back({"--wait", "Return when the message has finished"});
    return options;
}

std::vector<Option> notification_options(const std::vector<std::string>& contents) {
    std::vector<Option> options = message_options(contents);
    std::erase_if(options, [](const Option& option) {
        return option.key != nullptr && find_message_key(option.key)->use == MessageKey::pages;
    });
    return options;
}

void check_message_options(const Invocation& invocation) {
    const bool notify = invocation.has("--notify");
    for (const MessageKey& key : message_keys()) {
        if (!is_typed(key, invocation))
            continue;
        if (key.use == MessageKey::notifications && !notify)
            throw UsageError(fmt::format("{} is for notifications; add --notify", key.option));
        if (key.use == MessageKey::pages && notify)
            throw UsageError(fmt::format("{} is not for notifications", key.option));
    }
}

// The key at fault is the error's subject. Further on, "unit" or "tag" may be a plain word, or the caller's text.
std::string with_option_names(std::string error, const Invocation& invocation) {
    const std::size_t start = error.starts_with("the ") ? 4 : 0;
    const std::size_t end = std::min(error.find_first_of(" :", start), error.size());
    const MessageKey* key = find_message_key(error.substr(start, end - start));
    if (key != nullptr && is_typed(*key, invocation))
        error.replace(0, end, key->option);
    return error;
}

} // namespace segmentd::ctl
