#include "display/messages/render_context.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"
#include "display/surfaces/digit_row.hpp"
#include "display/surfaces/pixel_grid.hpp"

#include <fmt/core.h>

namespace segmentd::display {
namespace {

std::shared_ptr<const Surface> make_surface(const Wiring& wiring, const Field& field) {
    if (const Matrix* matrix = wiring.matrix())
        return std::make_shared<PixelGrid>(*matrix, field);
    return std::make_shared<DigitRow>(*wiring.digits(), field, wiring.whole());
}

} // namespace

Surfaces surfaces_of(const Wiring& wiring) {
    Surfaces surfaces{{"", make_surface(wiring, wiring.whole())}};
    for (const auto& [name, field] : wiring.fields())
        surfaces[name] = make_surface(wiring, field);
    return surfaces;
}

const Surface& RenderContext::surface(const std::string& field) const {
    const auto found = surfaces.find(field);
    if (found == surfaces.end()) {
        const std::vector<std::string> names = keys_of(wiring.fields());
        throw InvalidArgument(fmt::format("there is no field {}{}; the display has {}", quote(field),
                                          did_you_mean(field, names), names.empty() ? "no fields" : join(names)));
    }
    return *found->second;
}

} // namespace segmentd::display
