#include "display/messages/render_context.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"
#include "display/surfaces/digit_row.hpp"
#include "display/surfaces/pixel_grid.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

std::shared_ptr<const Surface> make_surface(const Wiring& wiring, const Field& field) {
    if (const Matrix* matrix = wiring.matrix())
        return std::make_shared<PixelGrid>(*matrix, field);
    return std::make_shared<DigitRow>(*wiring.digits(), field, wiring.whole());
}

} // namespace

RenderContext::RenderContext(std::shared_ptr<const Wiring> wiring, Message defaults)
    : wiring_(std::move(wiring)), defaults_(std::move(defaults)), whole_(make_surface(*wiring_, wiring_->whole())) {
    for (const auto& [name, field] : wiring_->fields())
        fields_[name] = make_surface(*wiring_, field);
}

const Surface& RenderContext::named_surface(const std::string& field) const {
    const auto found = fields_.find(field);
    if (found == fields_.end()) {
        const std::vector<std::string> names = keys_of(fields_);
        throw InvalidArgument(fmt::format("there is no field {}{}; the display has {}", quote(field),
                                          did_you_mean(field, names), names.empty() ? "no fields" : join(names)));
    }
    return *found->second;
}

bool RenderContext::has_place_for(const Message& message) const {
    if (!message.field.empty() && !fields_.contains(message.field))
        return false;
    const Surface& place = surface(message.field);
    if (message.kind == Message::Kind::pixels)
        return wiring_->matrix() != nullptr && message.pixels.size() == place.leds().size();
    if (message.kind == Message::Kind::bar)
        return place.width() != 0;
    return place.most_figures() != 0;
}

bool RenderContext::draws_on(const Leds& leds) const {
    const auto draws = [&](const Surface& surface) {
        return std::ranges::find_first_of(leds, surface.leds()) != leds.end();
    };
    return draws(*whole_) || std::ranges::any_of(fields_, [&](const auto& field) { return draws(*field.second); });
}

Locale RenderContext::locale_of(const Message& message) const {
    return Locale::named_or_plain(message.locale.empty() ? defaults_.locale : message.locale);
}

LedView RenderContext::pm_leds(const Message& message) const {
    if (message.pm_led.empty())
        return {};
    const auto found = wiring_->named().find(message.pm_led);
    return found != wiring_->named().end() ? LedView{found->second} : LedView{};
}

} // namespace segmentd::display
