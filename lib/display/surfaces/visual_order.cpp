#include "display/surfaces/visual_order.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <new>
#include <vector>

#include <fribidi.h>

namespace segmentd::display {
namespace {

bool may_run_right_to_left(std::string_view text) {
    constexpr unsigned char first_byte_of_hebrew = 0xD6; // in UTF-8; no earlier script runs that way
    return std::ranges::any_of(text,
                               [](char byte) { return static_cast<unsigned char>(byte) >= first_byte_of_hebrew; });
}

/// Among Hebrew words the algorithm alone would turn "-5" into "5-". So a sign counts as one of the figures.
void join_signs_to_numbers(std::vector<FriBidiCharType>& types) {
    for (std::size_t at = 0; at + 1 < types.size(); ++at) {
        const bool starts_word = at == 0 || FRIBIDI_IS_NEUTRAL(types[at - 1]) != 0;
        if (starts_word && types[at] == FRIBIDI_TYPE_ES && types[at + 1] == FRIBIDI_TYPE_EN)
            types[at] = FRIBIDI_TYPE_EN;
    }
}

} // namespace

VisualText in_visual_order(std::string_view text) {
    if (!may_run_right_to_left(text))
        return {std::string{text}};

    const std::u32string decoded = decode_utf8(text);
    std::vector<FriBidiChar> characters(decoded.begin(), decoded.end());
    const auto count = static_cast<FriBidiStrIndex>(characters.size());
    std::vector<FriBidiCharType> types(characters.size());
    fribidi_get_bidi_types(characters.data(), count, types.data());
    // A display has one line, so a line break is only a space.
    std::ranges::replace(types, FriBidiCharType{FRIBIDI_TYPE_BS}, FriBidiCharType{FRIBIDI_TYPE_WS});
    join_signs_to_numbers(types);
    std::vector<FriBidiBracketType> brackets(characters.size());
    fribidi_get_bracket_types(characters.data(), count, types.data(), brackets.data());

    FriBidiParType direction = FRIBIDI_PAR_ON;
    std::vector<FriBidiLevel> levels(characters.size());
    if (fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), count, &direction, levels.data()) == 0)
        throw std::bad_alloc{};
    fribidi_shape_mirroring(levels.data(), count, characters.data());
    // The flag keeps each accent after its letter.
    if (fribidi_reorder_line(FRIBIDI_FLAG_REORDER_NSM, types.data(), count, 0, direction, levels.data(),
                             characters.data(), nullptr) == 0)
        throw std::bad_alloc{};

    VisualText visual{{}, direction == FRIBIDI_PAR_RTL};
    for (const FriBidiChar character : characters)
        visual.text += encode_utf8(character);
    return visual;
}

} // namespace segmentd::display
