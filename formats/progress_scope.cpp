#include "formats/progress_scope.h"

#include <cmath>
#include <utility>

namespace overland {
namespace {

thread_local ProgressScope* innermost = nullptr;

}  // namespace

ProgressScope::ProgressScope(std::function<void(double)> listener)
    : listener_(std::move(listener)), outer_(std::exchange(innermost, this)) {}

ProgressScope::ProgressScope(size_t step, size_t count)
    : ProgressScope(Part{static_cast<double>(step) / static_cast<double>(count),
                         static_cast<double>(step + 1) / static_cast<double>(count)}) {}

ProgressScope::ProgressScope(Part part)
    : listener_([this, part](double share) {
        if (outer_ != nullptr) outer_->listener_(std::lerp(part.from, part.to, share));
      }),
      outer_(innermost) {
  listener_(0);
  innermost = this;
}

ProgressScope::~ProgressScope() { innermost = outer_; }

std::function<void(double)> ProgressScope::listener() {
  return [scope = innermost](double share) {
    if (scope != nullptr) scope->listener_(share);
  };
}

void ProgressScope::report(double done, double total) {
  if (innermost != nullptr && total > 0) innermost->listener_(done / total);
}

}  // namespace overland
