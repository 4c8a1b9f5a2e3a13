#include "demos/overland/common/seen_labels.h"

#include <utility>

#include "engine/render/debug/occlusion_queries.h"

namespace overland::app {

void SeenLabels::take_answers(Scene& scene, bool waits) {
  const std::optional<std::vector<bool>> answers = asked_.empty() ? std::nullopt : scene.sight().answers(waits);
  if (!answers) return;
  seen_.clear();
  for (size_t i = 0; i < std::min(answers->size(), asked_.size()); ++i) {
    if ((*answers)[i]) seen_.insert(asked_[i]);
  }
  asked_.clear();
}

void SeenLabels::update(Scene& scene, const Camera& camera, const Labeller::Measure& measure, bool waits) {
  take_answers(scene, waits);
  if (is_stale_) placed_ = labeller_.place(camera, measure);
  if (asked_.empty() && std::exchange(is_stale_, false) && !camera.orthographic_height && !placed_.empty()) {
    std::vector<OcclusionQueries::Card> cards;
    for (const Label& label : placed_) {
      cards.push_back({label.box, label.distance});
      asked_.push_back(label.place);
    }
    scene.sight().ask(cards);
    if (waits) take_answers(scene, true);
  }
  shown_ = placed_;
  std::erase_if(shown_,
                [&](const Label& label) { return !camera.orthographic_height && !seen_.contains(label.place); });
}

}  // namespace overland::app
