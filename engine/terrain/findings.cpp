#include "engine/terrain/findings.h"

#include <algorithm>

namespace overland {
namespace {

bool is_worse(const Finding& a, const Finding& b) {
  return a.is_minor() != b.is_minor() ? b.is_minor() : a.severity > b.severity;
}

void keep_worst(std::vector<Finding>& findings) {
  std::stable_sort(findings.begin(), findings.end(), is_worse);
  findings.resize(std::min(findings.size(), Findings::kKeptPerKind));
}

}  // namespace

const Cure* Finding::cure() const {
  if (seam && seam->cure) return &*seam->cure;
  return conflict && conflict->cure ? &*conflict->cure : nullptr;
}

Findings::Kind& Findings::kind_named(std::string_view name) {
  const auto found = std::find_if(kinds_.begin(), kinds_.end(), [&](const Kind& kind) { return kind.name == name; });
  return found != kinds_.end() ? *found : kinds_.emplace_back(Kind{std::string(name)});
}

void Findings::look_for(std::initializer_list<const char*> kinds) {
  for (const char* name : kinds) kind_named(name);
}

bool Findings::wants(const Finding& finding) const {
  const auto is_small_size = [&](const Field& field) {
    const auto* size = field.value.get_if<double>();
    return field.name == "size" && size != nullptr && *size < scope_.least_size;
  };
  return !(scope_.mods_only && finding.is_base_game) &&
         (finding.is_damage || std::none_of(finding.details.begin(), finding.details.end(), is_small_size));
}

void Findings::add(Finding finding) {
  if (!wants(finding)) return;
  Kind& kind = kind_named(finding.kind);
  ++kind.count;
  if (kind.has_bar && !is_worse(finding, kind.worst[kKeptPerKind - 1])) return;
  kind.worst.push_back(std::move(finding));
  if (kind.worst.size() == kKeptPerKind + kKeptPerKind / 8) {
    keep_worst(kind.worst);
    kind.has_bar = true;
  }
}

void Findings::note_unread(const std::string& fault) {
  constexpr size_t kMost = 100;
  std::vector<std::string>& unread = coverage_.unread;
  if (unread.size() < kMost && std::count(unread.begin(), unread.end(), fault) == 0) unread.push_back(fault);
}

void Findings::sort() {
  for (Kind& kind : kinds_) keep_worst(kind.worst);
}

size_t Findings::count(std::string_view kind) const {
  const auto found = std::find_if(kinds_.begin(), kinds_.end(), [&](const Kind& each) { return each.name == kind; });
  return found != kinds_.end() ? found->count : 0;
}

size_t Findings::total() const {
  size_t sum = 0;
  for (const Kind& kind : kinds_) sum += kind.count;
  return sum;
}

}  // namespace overland
