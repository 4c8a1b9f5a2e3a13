#include "engine/tools/inspect/check.h"

namespace overland {

Findings check_world(const Source& source, const Progress& progress, const CheckScope& scope) {
  Findings findings(scope);
  source.check(findings, progress);
  findings.sort();
  return findings;
}

}  // namespace overland
