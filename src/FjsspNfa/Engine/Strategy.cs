using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine;

/// <summary>
/// Decides what runs on a shop, from its rules, its size and the objective. Every such threshold is here, or
/// in <see cref="BoundStrategy"/>.
/// </summary>
/// <param name="space">The problem and the goal.</param>
/// <param name="threads">Of the whole solve.</param>
/// <param name="limit">The time that is left.</param>
internal sealed class Strategy(SearchSpace space, int threads, TimeSpan limit)
{
    /// <summary>Without a limit, all is sized as for this one. A longer one does not slow the first rounds down.</summary>
    public static readonly TimeSpan UsualTime = TimeSpan.FromSeconds(10);

    /// <summary>A shop this small is likely to be proved, whatever its rules.</summary>
    private const int FewOperations = 64;

    /// <summary>The same for a sum over the jobs of a rigid shop.</summary>
    private const int FewJobs = 12;

    /// <summary>What a search for the whole proof closes in some seconds, after a second of refutations.</summary>
    private const double NarrowGap = 0.04;

    /// <summary>
    /// Many short annealings that feed a pool beat one long one, but only once there is time for so many.
    /// </summary>
    private const int RunsForAPool = 30;

    /// <summary>From here on, what windows save outweighs what their estimate of the rest gets wrong.</summary>
    private const int LeastNodesForWindows = 800;

    /// <summary>With fewer, an annealing of the whole list does not get round to what a disruption has upset.</summary>
    private const int TrialsPerNodeToMend = 60;

    /// <summary>With more operations, or more jobs, machines and resources, a sweep over all paths is too slow.</summary>
    private const int MostOperationsForPaths = 5_000, MostLinesForPaths = 1_000;

    private readonly Problem problem = space.Problem;
    private readonly Goal goal = space.Goal;

    public TimeSpan Time => limit == TimeSpan.MaxValue ? UsualTime : limit;

    /// <summary>What first rounds are a share of.</summary>
    public TimeSpan Scale => Time < UsualTime ? Time : UsualTime;

    /// <summary>Only dispatching weighs setups and closed hours, and follows assemblies.</summary>
    public Step Construction =>
        (HasLongestPath ? Step.Greedy : Step.Targets) is var simple && simple.Suits(problem) && space.Maintenance.Fits
            ? simple
            : Honouring(Step.Dispatch);

    public Step Search => HasThreeLines ? Step.AnnealingPaths
        : !HasLongestPath ? Annealing
        : !Step.TabuArcs.Suits(problem) ? Step.TabuCrews
        : !Step.Tabu.Suits(problem) ? Step.TabuArcs
        : problem.NodeCount >= 3 * TabuWindow && problem.JobCount <= 3 * problem.MachineCount ? Step.TabuWindows
        : Step.Tabu;

    /// <summary>The search where no longest path tells the cost.</summary>
    public Step Annealing => Honouring(
        AffordableRuns >= RunsForAPool ? Step.AnnealingPool
        : problem.NodeCount >= LeastNodesForWindows ? Step.AnnealingWindows
        : Step.Annealing);

    /// <summary>
    /// Whether work is packed into rounds between services. That decides the makespan where no job has to wait for
    /// itself.
    /// </summary>
    public bool PacksRounds => problem.Services.Exist && goal.Weights.Makespan > 0 && !goal.WeighsJobs
        && problem.OperationCount == problem.JobCount && !problem.Precedences.HasAssemblies
        && !problem.IsUnlimited.Contains(true);

    /// <summary>The annealing for a replan's few changes.</summary>
    public Step Steadying => Annealing == Step.AnnealingWindows && CanMend ? Step.Annealing : Annealing;

    /// <summary>
    /// Whether a replan anneals before it searches. In a tight plan a small delay sets off many long ones. Windows would
    /// build on those, while an annealing of the whole list sees the gain in undoing the first.
    /// </summary>
    public bool Mends => Search == Step.AnnealingWindows && CanMend;

    /// <summary>Whether a search of the whole shop is likely to end with a proof.</summary>
    public bool IsSmall => problem.OperationCount <= FewOperations;

    /// <summary>
    /// In nodes. It pays from three windows on, and only with few jobs for each machine: with many, the longest path
    /// stays on one machine all through a window.
    /// </summary>
    public int TabuWindow => Math.Max(500, 20 * problem.MachineCount);

    /// <summary>In nodes. Work must be able to pass a whole queue within it, and two threads must each have one.</summary>
    /// <remarks>People tie the machines together, so that an edit reaches further and a smaller window pays.</remarks>
    public int AnnealingWindow => Math.Min(
        problem.NodeCount / 2, Math.Clamp((problem.HasStaffedWork ? 10 : 20) * problem.MachineCount, 400, 4000));

    /// <summary>The time for comparing constructions. With people each is slow, and they differ little.</summary>
    public TimeSpan RaceTime => (problem.HasStaffedWork ? 0.15 : 0.33) * Scale;

    /// <summary>Whether the tabu search is given plans after the prices on time. They help to choose machines.</summary>
    public bool FollowsPrices => Search == Step.Tabu && !IsRigid && goal.IsMakespanOnly;

    /// <summary>Whether few enough machines are eligible that CP-SAT does better without its linear relaxation.</summary>
    public bool IsRigid => problem.AlternativeCount < 1.6 * problem.NodeCount && !goal.WeighsWorkload;

    /// <summary>
    /// Whether one thread of CP-SAT proves nothing that learning does not prove sooner. It reasons better on long queues.
    /// </summary>
    public bool LearnsSooner => IsRigid && problem.JobCount < 3 * problem.MachineCount;

    /// <summary>A larger model would spend the time on building and presolve, or take gigabytes.</summary>
    public bool CanRelax => Step.Relaxation.Suits(problem) && problem.AlternativeCount <= Allowance(5_000, most: 500_000);

    /// <summary>
    /// The relaxation knows nothing of waiting, and so no more of the jobs' criteria than the quick bounds.
    /// </summary>
    public bool Relaxes => CanRelax && goal is not { WeighsJobs: true, WeighsWorkload: false, AdmitsEveryPlan: true };

    public bool CanSketch => Step.Sketch.Suits(problem) && problem.AlternativeCount <= IntervalAllowance;

    /// <summary>
    /// With setups or a choice of people, the whole model gives a weaker bound than the sketch unless its proof ends.
    /// </summary>
    public bool PrefersSketch =>
        (problem.Setups.Exist || ChoosesPeople) && problem.OperationCount > FewOperations && IsSureOfAPlan;

    /// <summary>Whether refutations raise the bound step by step. Setups and pauses make each too slow for that.</summary>
    public bool CanRefute => Step.Refutation.Suits(problem) && goal.IsMakespanOnly && IsSureOfAPlan
        && !problem.Setups.Exist && !problem.Hours.Exist && !problem.Hours.ExistForResources && !ChoosesPeople;

    /// <summary>With due dates, setups or calendars, the parts that CP-SAT can settle are too small.</summary>
    public bool SolvesParts => Step.Parts.Suits(problem) && !problem.HasStaffedWork && threads > 1
        && goal.IsClassic && !problem.Setups.Exist && !problem.Hours.Exist;

    /// <summary>Whether one longest path tells the cost, as the tabu search needs.</summary>
    private bool HasLongestPath =>
        goal.IsClassic && !(goal.WeighsSetups && problem.Setups.Exist)
            && (Step.TabuArcs.Suits(problem) || HasPlainCrews) && space.Maintenance.Fits;

    /// <summary>
    /// Whether only the makespan counts, and each operation holds at most one unit of a resource, all through.
    /// </summary>
    private bool HasThreeLines => problem.Staff.Exists && goal.IsMakespanOnly && Step.AnnealingPaths.Suits(problem)
        && problem.OperationCount <= MostOperationsForPaths
        && problem.JobCount + problem.MachineCount
            + problem.Staff.Capacity.Sum(each => Math.Min(each, problem.MachineCount))
            <= MostLinesForPaths
        && Enumerable.Range(0, problem.AlternativeCount).All(alternative => problem.DurationOf[alternative] > 0
            && problem.NeedsOf(alternative) is null or { Demands: [{ Amount: 1, First: int.MaxValue }] });

    /// <summary>Operations can wait for any single tasks, once those fit with their crews.</summary>
    private bool IsSureOfAPlan => goal.IsSureOfAPlan || (goal.AdmitsEveryPlan && space.Maintenance.Fits
        && problem.Scarce.Count == 0 && !problem.Promises.CanBeMissed && !problem.Upkeep.Recur);

    /// <summary>Whether the order of a crew's tasks is all that it adds.</summary>
    private bool HasPlainCrews =>
        Step.TabuCrews.Suits(problem) && problem.Upkeep.HasCrewedTasks && !problem.HasStaffedWork
        && Array.TrueForAll(problem.Staff.Booked, booked => booked.Length == 1)
        && Enumerable.Range(problem.OperationCount, problem.NodeCount - problem.OperationCount)
            .All(task =>
                problem.Upkeep[task] is { IsCrewed: false } or { Needs.Demands: [{ Amount: 1, First: int.MaxValue }] });

    private bool ChoosesPeople => problem.Staff.Exists && Enumerable.Range(0, problem.AlternativeCount)
        .Any(alternative => problem.NeedsOf(alternative)?.Person?.Candidates.Length > 1);

    private bool CanMend =>
        limit != TimeSpan.MaxValue && AnnealingEffort.TrialsIn(limit, problem) >= TrialsPerNodeToMend * problem.NodeCount;

    private double AffordableRuns => threads * AnnealingEffort.TrialsIn(Time, problem) / AnnealingEffort.Enough(problem);

    private double IntervalAllowance => Allowance(1_000, most: 200_000);

    /// <summary>
    /// For an interval model to which setups, calendars and people add so many variables. A few thousand are worth a try
    /// however short the time.
    /// </summary>
    public bool CanSolveWhole(long addedSize) =>
        Step.Intervals.Suits(problem) && CanSketch && addedSize <= Math.Max(5_000, IntervalAllowance);

    /// <summary>Where refutations run, how far they have got shows how far off a proof is.</summary>
    public bool IsProofLikely(long bound, long? cost) => problem.OperationCount <= FewOperations
        || (IsRigid && (CanRefute ? bound >= (1 - NarrowGap) * cost : !goal.WeighsJobSums || problem.JobCount <= FewJobs));

    /// <summary>
    /// On a sum over the jobs CP-SAT has only a whole proof to offer, or a plan within limits that GRASP cannot aim at.
    /// </summary>
    public bool Sequences => CanSketch && (!goal.WeighsJobSums || IsProofLikely(0, null) || !goal.AdmitsEveryPlan);

    private double Allowance(int perSecond, int most) => Math.Clamp(perSecond * Time.TotalSeconds, perSecond, most);

    /// <summary>For the last resort of its kind.</summary>
    private Step Honouring(Step step) => step.Suits(problem)
        ? step
        : throw new InvalidOperationException($"The step {step.Name} does not honour {problem.Rules & ~step.Honours}.");
}
