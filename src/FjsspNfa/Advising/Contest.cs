using System.Diagnostics;
using FjsspNfa.Analysis;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;

namespace FjsspNfa.Advising;

/// <summary>Rounds in which ever fewer changes get ever more search.</summary>
internal sealed class Contest(
    Situation situation, Result repaired, SolverOptions options, Stopwatch clock, IProgress<string>? progress,
    CancellationToken cancellation)
{
    /// <summary>Each of the time that is left when it begins.</summary>
    private const double FirstShare = 0.12, TimingShare = 0.22, HeatShare = 0.45, FinalShare = 0.85;

    /// <summary>With the unchanged shop these keep two threads busy.</summary>
    private const int InHeat = 9, InFinal = Adviser.MostAdvice;

    /// <summary>Of the heat's places: for changes that only a search can judge.</summary>
    private const int Untimed = 2;

    /// <summary>Where no clock ends the timing. On a small shop, so many more than its places get a search too.</summary>
    private const int MostTimed = 60;

    private bool IsCounted => options.AllowedTime == TimeSpan.MaxValue;

    private TimeSpan TimeLeft => options.AllowedTime - clock.Elapsed;

    public AdviceReport Run()
    {
        var shop = Softening.Loosened(situation.Shop, repaired.Schedule!, [.. repaired.Breaches]);
        var baseline = new Trial(remedy: null, shop, options, cancellation);
        baseline.Offer(repaired with { Status = SolveStatus.Feasible, Breaches = [], LowerBound = 0 });
        progress?.Report("Improving the plan as it is");
        baseline.Search(IsCounted ? null : TimeLeft * FirstShare, options.Threads, round: 0);
        baseline.Adopt(baseline.Best!.Schedule!);

        var timed = Timed(baseline);
        List<Trial> field =
        [
            .. timed.Where(trial => !trial.Remedy!.NeedsSearch).OrderBy(trial => trial.Objective)
                .DistinctBy(trial => (trial.Remedy!.Kind, trial.Remedy.Subject, trial.Remedy.Task)),
        ];
        field.InsertRange(
            Math.Min(field.Count, InHeat - Untimed), timed.Where(trial => trial.Remedy!.NeedsSearch).Take(Untimed));
        Race(baseline, field, InHeat, HeatShare, round: 1);
        field = [.. field.OrderBy(trial => trial.Objective).Take(InFinal)];
        Race(baseline, field, InFinal, FinalShare, round: 2);

        // Luck in a change's search is no merit of the change.
        var schedules = field.ConvertAll(trial => trial.Best!.Schedule!);
        Each(field, _ => TimeLeft > TimeSpan.Zero, trial => trial.Adopt(baseline.Best!.Schedule!));
        schedules.ForEach(baseline.Adopt);
        var helpful = field.Where(trial => trial.Objective < baseline.Objective).OrderBy(trial => trial.Objective);
        return new(shop, ResultOf(baseline), [.. helpful.Select(AdviceOf)]) { Tried = timed.Count };
    }

    private List<Trial> Timed(Trial baseline)
    {
        var (shop, plan) = (baseline.Shop, baseline.Best!);
        var remedies = new Remedies(new Timeline(shop, Timeline.WithSetups(shop, plan.Schedule!)), plan.Weights).All();
        var trials = remedies.Take(MostTimed)
            .Select(remedy => new Trial(remedy, remedy.Change(shop), options, cancellation)).ToList();
        var end = IsCounted ? TimeSpan.MaxValue : clock.Elapsed + (TimeLeft * TimingShare);
        progress?.Report($"Timing the plan with up to {Words.Count(trials.Count, "change")}");
        Each(trials, index => (index < InHeat && TimeLeft > TimeSpan.Zero) || clock.Elapsed < end, trial =>
            trial.Adopt(plan.Schedule!));
        return trials.FindAll(trial => trial.Best is not null);
    }

    /// <summary>The first few are sure of a search, and others get one while proofs leave time.</summary>
    private void Race(Trial baseline, List<Trial> field, int places, double share, int round)
    {
        int turns = (Math.Min(places, field.Count) + options.Threads) / options.Threads;
        var (slice, end) = IsCounted ? (default(TimeSpan?), TimeSpan.Zero)
            : (TimeLeft * share / turns, clock.Elapsed + (TimeLeft * share));
        progress?.Report($"Searching with {Words.Count(Math.Min(places, field.Count), "change")}, and with none");
        Each(
            field.Count == 0 ? [] : [baseline, .. field], index => index <= places || clock.Elapsed + slice < end,
            trial => trial.Search(slice, threads: 1, round));
    }

    private void Each(List<Trial> trials, Func<int, bool> isDue, Action<Trial> work)
    {
        int next = -1;
        Threads.Run(options.Threads, _ =>
        {
            for (int index; (index = Interlocked.Increment(ref next)) < trials.Count;)
            {
                if (!cancellation.IsCancellationRequested && isDue(index))
                {
                    work(trials[index]);
                }
            }
        });
    }

    private Result ResultOf(Trial trial)
    {
        var result = situation.Outcome.Of(trial.Result);
        return result with
        {
            Schedule = result.Schedule! with { Overtime = [.. result.Schedule.Overtime, .. trial.Remedy?.Overtime ?? []] },
            Warnings = [.. result.Warnings.Distinct(),
                .. repaired.Breaches.Select(breach => $"This is granted in every plan: {breach.Message}")],
        };
    }

    private Advice AdviceOf(Trial trial) => new()
    {
        Kind = trial.Remedy!.Kind,
        Subject = trial.Remedy.Subject,
        Text = trial.Remedy.Text,
        Instance = trial.Shop,
        Result = ResultOf(trial),
    };
}
