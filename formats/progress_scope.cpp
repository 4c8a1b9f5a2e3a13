#include "formats/progress_scope.h"

#include <utility>

namespace overland {
namespace {

thread_local ProgressScope* innermost = nullptr;

}  // namespace

ProgressScope::ProgressScope(std::function<void(double)> listener)
    : listener_(std::move(listener)), outer_(std::exchange(innermost, this)) {}

ProgressScope::ProgressScope(size_t step, size_t count)
    : listener_([this, step, count](double share) {
        if (outer_ != nullptr) outer_->listener_((static_cast<double>(step) + share) / static_cast<double>(count));
      }),
      outer_(innermost) {
  listener_(0);
  innermost = this;
}

ProgressScope::~ProgressScope() { innermost = outer_; }

void ProgressScope::report(double done, double total) {
  if (innermost != nullptr && total > 0) innermost->listener_(done / total);
}

}  // namespace overland
