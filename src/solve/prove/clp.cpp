// The bridge to Clp. Its own C interface lets exceptions through, which Rust cannot survive.

#include <algorithm>
#include <memory>
#include <vector>

#include "ClpEventHandler.hpp"
#include "ClpFactorization.hpp"
#include "ClpSimplex.hpp"

namespace {

// The same numbers as `Status` in lp.rs.
enum Status { kOptimal, kInfeasible, kCutOff, kUnfinished, kFailed };

template <typename Action>
bool succeeds(Action action) noexcept {
  try {
    action();
    return true;
  } catch (...) {
    return false;
  }
}

// A basis here is nearly a tree with long paths, so its solves are too dense for Clp's sparse
// routines. Clp turns those on at each factorization, so they are turned off after each.
struct DenseSolves : ClpEventHandler {
  int event(Event what) override {
    if (what == endOfFactorization) model_->factorization()->sparseThreshold(0);
    return -1;
  }
  ClpEventHandler* clone() const override { return new DenseSolves(*this); }
};

// Bits of ClpModel::specialOptions.
constexpr unsigned kAlwaysMakeRay = 32 | 2097152;
constexpr unsigned kSkipMatrixChecks = 128;

}  // namespace

extern "C" {

ClpSimplex* mbv_lp_new(int columns, const double* costs, bool scaled) {
  std::unique_ptr<ClpSimplex> lp;
  const bool made = succeeds([&] {
    lp.reset(new ClpSimplex());
    lp->setLogLevel(0);
    const std::vector<CoinBigIndex> starts(columns + 1, 0);
    const std::vector<double> upper(columns, 1.0);
    lp->loadProblem(columns, 0, starts.data(), nullptr, nullptr, nullptr, upper.data(), costs,
                    nullptr, nullptr);
    lp->scaling(scaled ? 3 : 0);
    lp->setSpecialOptions(kAlwaysMakeRay | kSkipMatrixChecks);
    lp->setFactorizationFrequency(60);
    const DenseSolves handler;
    lp->passInEventHandler(&handler);
  });
  return made ? lp.release() : nullptr;
}

void mbv_lp_free(ClpSimplex* lp) { delete lp; }

bool mbv_lp_add_rows(ClpSimplex* lp, int count, const double* lower, const double* upper,
                     const int* starts, const int* columns, const double* coefficients) {
  return succeeds([&] {
    lp->addRows(count, lower, upper, starts, columns, coefficients);
    lp->setWhatsChanged(0);
  });
}

bool mbv_lp_remove_rows(ClpSimplex* lp, int count, const int* rows) {
  return succeeds([&] {
    lp->deleteRows(count, rows);
    lp->setWhatsChanged(0);
  });
}

void mbv_lp_set_bounds(ClpSimplex* lp, int column, double lower, double upper) {
  lp->setColumnBounds(column, lower, upper);
}

// Writes a ray into `prices` when the LP is infeasible.
int mbv_lp_solve(ClpSimplex* lp, double cutoff, int* iterations, double* objective, double* values,
                 double* prices) {
  Status status = kFailed;
  succeeds([&] {
    lp->setMaximumIterations(*iterations);
    lp->setDualObjectiveLimit(cutoff);
    lp->dual();
    *iterations = lp->numberIterations();
    *objective = lp->objectiveValue();
    const std::unique_ptr<double[]> ray(lp->infeasibilityRay());
    const bool infeasible = lp->status() == 1 && lp->secondaryStatus() != 1 && ray;
    std::copy_n(lp->primalColumnSolution(), lp->numberColumns(), values);
    std::copy_n(infeasible ? ray.get() : lp->dualRowSolution(), lp->numberRows(), prices);
    status = infeasible          ? kInfeasible
             : lp->status() == 0 ? kOptimal
             : lp->status() == 1 ? kCutOff
             : lp->status() == 3 ? kUnfinished
                                 : kFailed;
  });
  return status;
}

// For each column, how far the objective rises with it at 0 and at 1, within `iterations` each.
// Returns the iterations spent in all.
int mbv_lp_probe(ClpSimplex* lp, int count, const int* columns, int iterations, double* down,
                 double* up) {
  int spent = 0;
  succeeds([&] {
    std::vector<double> scratch(lp->numberColumns());
    std::vector<double*> solutions(2 * count, scratch.data());
    std::vector<int> statuses(2 * count), counts(2 * count);
    std::fill_n(down, count, 0.0);
    std::fill_n(up, count, 1.0);
    lp->setMaximumIterations(iterations);
    lp->strongBranching(count, columns, up, down, solutions.data(), statuses.data(), counts.data(),
                        false);
    for (const int each : counts) spent += each;
  });
  return spent;
}

bool mbv_lp_is_slack(const ClpSimplex* lp, int row) {
  return lp->getRowStatus(row) == ClpSimplex::basic;
}
}
