#include "display/messages/message.hpp"

#include "base/strings.hpp"

namespace segmentd::display {

bool Message::is_blank() const {
    return kind == Kind::text && without_newline(text).empty();
}

bool Selection::matches(const Message& message, Layer layer) const {
    if (field && field != message.field)
        return false;
    if (page && (layer != Layer::beneath || page != message.page))
        return false;
    return !tag || (layer == Layer::notification && tag == message.tag);
}

} // namespace segmentd::display
