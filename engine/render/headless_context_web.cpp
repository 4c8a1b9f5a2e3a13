#include "engine/render/headless_context.h"

namespace overland {

struct HeadlessContext::State {};

HeadlessContext::HeadlessContext() { throw GraphicsError("cannot draw: in a browser only the viewer can"); }
HeadlessContext::~HeadlessContext() = default;

}  // namespace overland
