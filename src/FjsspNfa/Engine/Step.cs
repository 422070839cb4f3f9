using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Engine;

/// <summary>Something that a solve may run, with its name in results and the rules that it honours.</summary>
/// <remarks>A search honours a rule if its plans keep it, and a bound if it stays valid.</remarks>
internal sealed record Step(string Name, Rules Honours)
{
    private const Rules Chains = RuleSets.Paper | Rules.Now | Rules.FixedWork | Rules.Waits;

    public static Step Greedy { get; } = new("greedy", Chains);

    public static Step Targets { get; } = new("targets", Chains);

    public static Step Dispatch { get; } = new("dispatch", RuleSets.MaintainedPlant);

    public static Step Tabu { get; } = new("tabu", RuleSets.Paper | Rules.Now);

    public static Step TabuWindows { get; } = new("tabu-windows", Tabu.Honours);

    /// <summary>With calendars an operation's length depends on its start, so no arc has one.</summary>
    public static Step TabuArcs { get; } = new("tabu-arcs", Chains | Rules.Assemblies | Rules.Setups);

    /// <summary>Only where resources do nothing but single tasks, each of which takes one unit all through.</summary>
    public static Step TabuCrews { get; } = new("tabu-crews", TabuArcs.Honours | Rules.Resources | Rules.Crews);

    public static Step Rounds { get; } = new("rounds", RuleSets.MaintainedPlant);

    public static Step AnnealingPool { get; } = new("annealing-pool", RuleSets.MaintainedPlant);

    public static Step Annealing { get; } = new("annealing", RuleSets.MaintainedPlant);

    public static Step AnnealingWindows { get; } = new("annealing-windows", RuleSets.MaintainedPlant);

    public static Step AnnealingPaths { get; } = new("annealing-paths", Rules.OrderTerms | Rules.Now | Rules.Resources);

    public static Step PaperGrasp { get; } = new("paper-grasp", RuleSets.Paper);

    public static Step QuickBounds { get; } = new("quick-bounds", RuleSets.MaintainedPlant);

    public static Step Bottlenecks { get; } = new("bottleneck", RuleSets.MaintainedPlant);

    public static Step TimePrices { get; } = new("time-prices", RuleSets.MaintainedPlant);

    public static Step Cases { get; } = new("time-prices-cases", RuleSets.MaintainedPlant);

    public static Step Learning { get; } =
        new("learning", RuleSets.Paper | Rules.Now | Rules.Waits | Rules.Assemblies | Rules.Setups);

    public static Step Relaxation { get; } = new("cpsat-routing", RuleSets.MaintainedPlant);

    public static Step Sketch { get; } = new("cpsat-sketch", RuleSets.MaintainedPlant);

    public static Step Refutation { get; } = new("cpsat-refutation", RuleSets.MaintainedPlant);

    public static Step Intervals { get; } = new("cpsat-intervals", RuleSets.MaintainedPlant);

    public static Step Parts { get; } = new("cpsat-parts", RuleSets.Plant | Rules.Resources | Rules.Crews);

    public bool Suits(Problem problem) => Honours.HasFlag(problem.Rules);
}
