using System.Diagnostics;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Learning;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Solving;

/// <summary>
/// Raises the bound on the makespan by refuting one deadline after another, in as many turns as it is given.
/// </summary>
/// <remarks>
/// The effort grows exponentially with the deadline, and nothing that is learnt carries over to a later one. So each
/// rung is meant to take some times as long as the one before, and the last goes straight to the best plan.
/// </remarks>
/// <param name="space">Its goal is the makespan.</param>
/// <param name="incumbent">Gets the bounds, and any plan that meets a deadline.</param>
/// <param name="timeLeft">Of the whole search.</param>
internal sealed class Learner(SearchSpace space, Incumbent incumbent, Func<TimeSpan> timeLeft)
{
    /// <summary>Fewer take no time to speak of, and tell nothing of the growth.</summary>
    private const double FewConflicts = 500;

    /// <summary>
    /// In times the effort of the last rung: what to aim at, what is worth a whole proof, and when to aim lower.
    /// </summary>
    private const double Growth = 4, ForTheProof = 30, TooHard = 40;

    private readonly Problem problem = space.Problem;
    private readonly OrderModel model = new(space.Problem);
    private readonly Stopwatch busy = new();
    private Refuter? refuter;
    private Plan? followed;
    private int deadline;

    /// <summary>The model meets this deadline, though with setups no plan may.</summary>
    private int beyondReach = space.Problem.Horizon + 1;

    private double lastEffort = FewConflicts, conflicts;

    /// <summary>In ticks: about how far the deadline moves while the effort grows as it is meant to.</summary>
    private double stride;

    private int Proved => (int)Math.Min(incumbent.LowerBound, problem.Horizon);

    /// <summary>The latest deadline that is of any interest.</summary>
    private int Top => (int)Math.Min(
        Math.Min(incumbent.Best?.Score.Makespan ?? long.MaxValue, beyondReach) - 1,
        Math.Min(space.Goal.Caps.Makespan, space.Goal.Ceiling));

    /// <summary>With setups the model is too lax to prove the best plan, so a leap is not worth its risk.</summary>
    private bool MayProve => !problem.Setups.Exist;

    /// <summary>How many conflicts the time that is left would allow.</summary>
    private double Affordable => timeLeft().TotalSeconds * (conflicts + FewConflicts) / (busy.Elapsed.TotalSeconds + 0.02);

    public bool IsDone => Proved > Top;

    /// <summary>True if it has gained anything.</summary>
    /// <param name="patience">How long it goes on without a gain, at the least.</param>
    /// <param name="stop">Ends it early.</param>
    public bool Run(TimeSpan patience, CancellationToken stop)
    {
        var (sinceGain, hasGained) = (Stopwatch.StartNew(), false);
        busy.Start();
        while (!stop.IsCancellationRequested && !IsDone && (sinceGain.Elapsed < patience || IsOnCourse))
        {
            if (Step())
            {
                sinceGain.Restart();
                hasGained = true;
            }
        }

        busy.Stop();
        return hasGained;
    }

    /// <summary>Whether earlier rungs give reason to expect the end of this one.</summary>
    private bool IsOnCourse => refuter is not null && lastEffort > 2 * FewConflicts && stride >= 1
        && refuter.Conflicts < 3 * EffortFor(deadline);

    private double EffortFor(int tried) => lastEffort * Math.Pow(Growth, Math.Min(20, (tried + 1 - Proved) / stride));

    /// <summary>Short of a whole proof, a rung is also given up while there is still time for lower ones.</summary>
    private bool IsOverdue(int effort) => effort > 3 * EffortFor(deadline)
        && (effort > TooHard * lastEffort || (deadline < Top && effort > Affordable / 2));

    private bool Step()
    {
        Aim();
        var finding = refuter!.Run(Refuter.Turn);
        conflicts += finding == Finding.Open ? Refuter.Turn : 0;
        if (finding == Finding.Met)
        {
            var (choice, start) = refuter.Solution();
            incumbent.Offer(Kernel.For(problem).InOrder(choice, Plan.NodesInOrder(problem, choice, start)), Source.Learning);
            beyondReach = (int)new Plan(problem, choice, start).Score.Makespan;
        }
        else if (finding == Finding.Refuted)
        {
            double effort = refuter.Conflicts + FewConflicts, growth = Math.Max(1.01, effort / lastEffort);
            stride = (deadline + 1 - Proved) * Math.Min(2, Math.Log(Growth) / Math.Log(growth));
            (lastEffort, refuter) = (Math.Max(lastEffort, effort), null);
            incumbent.RaiseBound(deadline >= space.Goal.Caps.Makespan ? long.MaxValue : deadline + 1, Source.Learning);
        }
        else if (IsOverdue(refuter.Conflicts) && deadline > Proved)
        {
            (stride, refuter) = ((deadline + 1 - Proved) / 4.0, null);
        }

        return finding != Finding.Open;
    }

    /// <summary>Begins the next rung, or brings this one up to date with what others have found.</summary>
    private void Aim()
    {
        int top = Top;
        if (refuter is null || deadline < Proved)
        {
            stride = stride > 0 ? stride : Math.Max(1, (top + 1 - Proved) / 8.0);
            double growth = Math.Clamp(0.4 * Affordable / lastEffort, 1.5, Growth);
            bool triesProof = MayProve && EffortFor(top) < Math.Min(ForTheProof * lastEffort, 1.5 * Affordable);
            int rung = Proved - 1 + (int)Math.Clamp(stride * Math.Log(growth, Growth), 1, problem.Horizon);
            deadline = triesProof ? top : Math.Min(top, rung);
            (refuter, followed) = (new Refuter(model, deadline), null);
        }
        else if (top < deadline)
        {
            refuter.Tighten(deadline = top);
        }

        if (incumbent.Best is { } best && best != followed)
        {
            refuter.Follow(followed = best);
        }
    }
}
