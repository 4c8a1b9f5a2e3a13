#include "engine/tools/inspect/check.h"

#include "formats/progress_scope.h"

namespace overland {

Findings check_world(const Source& source, const CheckScope& scope) {
  Findings findings(scope);
  source.check(findings, ProgressScope::listener());
  findings.sort();
  return findings;
}

}  // namespace overland
