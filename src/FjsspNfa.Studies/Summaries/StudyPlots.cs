using FjsspNfa.Model;
using FjsspNfa.Reports.Charts;

namespace FjsspNfa.Studies.Summaries;

/// <summary>A study's plots. Each run is measured against the best objective that any run found on its instance.</summary>
internal sealed class StudyPlots(StudyData study)
{
    private const int TimeSamples = 80;
    private const double FirstSecond = 0.01;

    private readonly ILookup<string, (RunRecord Run, decimal Best)> runs = study.Instances
        .Where(instance => instance.BestFound > 0)
        .SelectMany(instance => instance.Runs.Where(run => !run.IsPending).Select(run => (Run: run, Best: instance.BestFound!.Value)))
        .ToLookup(each => each.Run.Id.Method);

    private readonly double lastSecond = Math.Max(10 * FirstSecond, study.Runs.Max(run => run.Result?.Run.Seconds) ?? 0);

    public IReadOnlyList<Plot> All() =>
    [
        Convergence("Convergence of the objective", "% above the best found", (point, best) => (point.Objective / best) - 1,
            "Mean over the runs that found a schedule, from when all of them have one."),
        Convergence("Convergence of the bound", "% below the best found", (point, best) => point.LowerBound > 0 ? 1 - (point.LowerBound / best) : null,
            "Mean over the runs that proved a bound, from when all of them have one."),
        TimeToTarget("Time to within 1% of the best found", 1.01m),
        TimeToTarget("Time to the best found", 1),
        Profile(),
    ];

    /// <summary>The share of all runs, in percent, whose value is at most x. A run without a value never counts.</summary>
    public static List<(double X, double Y)> Cumulative(IReadOnlyList<double?> values, double from, double to)
    {
        var steps = values.OfType<double>().Order().Select((value, index) => (X: Math.Max(from, value), Y: 100.0 * (index + 1) / values.Count)).ToList();
        return [(from, 0), .. steps, (to, steps.LastOrDefault().Y)];
    }

    private Plot Convergence(string title, string yLabel, Func<TracePoint, decimal, decimal?> measure, string note)
    {
        Series Of(string method)
        {
            var measured = runs[method].Where(each => each.Run.Result?.Trace is [.., var last] && measure(last, each.Best) is not null).ToList();
            var points =
                from sample in Enumerable.Range(0, TimeSamples + 1)
                let seconds = FirstSecond * Math.Pow(lastSecond / FirstSecond, (double)sample / TimeSamples)
                let values = measured.ConvertAll(each => each.Run.Result!.Trace.LastOrDefault(point => point.Seconds <= seconds) is { } point ? measure(point, each.Best) : null)
                where values.Count > 0 && values.TrueForAll(value => value is not null)
                select (seconds, 100 * (double)values.Average()!.Value);
            int total = runs[method].Count();
            return new Series(measured.Count == total ? method : $"{method} ({measured.Count} of {total} runs)", [.. points]);
        }

        return new Plot(title, "seconds", yLabel, [.. study.Manifest.Methods.Select(Of)]) { HasLogX = true, Note = note };
    }

    private Plot TimeToTarget(string title, decimal factor) =>
        new(title, "seconds", "% of runs", Shares(each => each.Run.SecondsToReach(each.Best * factor), FirstSecond, lastSecond)) { HasLogX = true };

    private Plot Profile()
    {
        static double? Ratio((RunRecord Run, decimal Best) each) => (double?)(each.Run.Objective / each.Best);
        double worst = Math.Max(1.01, runs.SelectMany(method => method).Max(Ratio) ?? 1);
        return new Plot("Performance profile", "objective / best found", "% of runs", Shares(Ratio, 1, worst))
        {
            Note = "A line that ends below 100% has runs without a schedule.",
        };
    }

    private List<Series> Shares(Func<(RunRecord Run, decimal Best), double?> value, double from, double to) =>
        [.. study.Manifest.Methods.Select(method => new Series(method, Cumulative([.. runs[method].Select(value)], from, to)))];
}
