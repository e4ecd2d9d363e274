#include "bus/values.hpp"

namespace segmentd::bus {
namespace {

void append_number(sd_bus_message* message, const std::string& signature, double number) {
    if (signature == "d")
        append(message, "d", number);
    else
        append(message, signature.c_str(), static_cast<std::uint32_t>(number));
}

void append_variant(sd_bus_message* message, const std::string& signature, const display::Variant& value) {
    check(sd_bus_message_open_container(message, 'v', signature.c_str()));
    if (const auto* text = std::get_if<std::string>(&value)) {
        append_value(message, *text);
    } else if (const auto* flag = std::get_if<bool>(&value)) {
        append_value(message, *flag);
    } else if (const auto* list = std::get_if<std::vector<double>>(&value)) {
        const std::string item = signature.substr(1);
        append_array(message, item.c_str(), *list, [&](double number) { append_number(message, item, number); });
    } else {
        append_number(message, signature, std::get<double>(value));
    }
    check(sd_bus_message_close_container(message));
}

} // namespace

void BusType<display::Message>::write(sd_bus_message* message, const display::Message& shown) {
    append_array(message, "{sv}", to_dictionary(shown), [&](const auto& entry) {
        check(sd_bus_message_open_container(message, 'e', "sv"));
        append_value(message, entry.first);
        append_variant(message, std::string{display::message_key(entry.first).type.signature}, entry.second);
        check(sd_bus_message_close_container(message));
    });
}

} // namespace segmentd::bus
