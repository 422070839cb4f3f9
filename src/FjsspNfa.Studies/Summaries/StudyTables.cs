using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Studies.Summaries;

/// <summary>A study's tables. Headers are as in the CSV files; <see cref="ForReading"/> spells them for people.</summary>
internal sealed class StudyTables(StudyData study)
{
    public const string Explanation =
        "Gaps are percentages. The gap to the bound is (objective - bound) / objective, with the strongest bound from any run or from the list;"
        + " the proved gap uses each run's own bound; the gap to the best known value is (objective - best known) / best known."
        + " Means cover the runs with a schedule, and those without one are counted beside them."
        + " A method wins an instance if it has fewer runs without a schedule or, failing that, a lower mean objective."
        + " The p-values are from the exact two-sided sign test over instances, not adjusted for the number of pairs.";

    private readonly IReadOnlyList<string> methods = study.Manifest.Methods;
    private readonly Criterion[] criteria =
        [.. study.Runs.SelectMany(run => run.Result?.Weights.Weighted ?? []).Union(Criterions.Classic).Order()];

    private readonly List<MethodOnInstance[]> instances =
        [.. study.Instances.Select(instance => study.Manifest.Methods.Select(method => new MethodOnInstance(instance, method)).ToArray())];

    public Sheet Runs => Make(
        "Runs",
        "instance method seed status objective lower_bound seconds seconds_to_best"
        + $" {string.Join(' ', criteria.Select(Criterions.ColumnName))} grasp_objective iterations stopped_by error",
        from run in study.Runs
        where !run.IsPending
        let result = run.Result
        select (Cell[])
        [
            run.Id.Instance, run.Id.Method, (decimal)run.Id.Seed, run.Status, Exact(run.Objective), Exact(result?.LowerBound),
            Rounded(result?.Run.Seconds, "0.000"), Rounded(run.SecondsToReach(run.Objective), "0.000"),
            .. criteria.Select(criterion => Exact(result?.Criteria?[criterion])),
            Exact(result?.Run.GraspObjective), Exact(result?.Run.Iterations), result?.Run.StoppedBy.Keyword(), run.Error,
        ]);

    public Sheet Instances => Make(
        "Each instance",
        "instance method runs no_schedule best mean deviation bound gap_to_bound_percent proved_gap_percent best_known gap_to_best_known_percent seconds_to_best proofs flag",
        from cell in instances.SelectMany(cells => cells)
        select new Cell[]
        {
            cell.Instance.Instance.Key, cell.Method, Exact(cell.Runs.Count), Exact(cell.WithoutSchedule), Exact(cell.Best), Rounded((double?)cell.Mean, "0.###"),
            Rounded(cell.Deviation, "0.###"), Exact(cell.Instance.Bound), Percent(cell.GapToBound), Percent(cell.ProvedGap), Exact(cell.Instance.BestKnown),
            Percent(cell.GapToBestKnown), Rounded(cell.SecondsToBest, "0.00"), Exact(cell.Proofs),
            cell.Instance.Contradiction is not null ? "CONTRADICTION" : cell.Best < cell.Instance.BestKnown ? "new best" : null,
        });

    public Sheet Methods => Make(
        "Each method",
        "method runs no_schedule gap_to_bound_percent proved_gap_percent gap_to_best_known_percent at_best_known seconds_to_best proofs wins ties",
        from method in methods.Index()
        let cells = instances.ConvertAll(row => row[method.Index])
        let overall = Comparison.Of(instances.Select(row => (row[method.Index], row.Where((_, other) => other != method.Index))))
        select new Cell[]
        {
            method.Item, Exact(cells.Sum(cell => cell.Runs.Count)), Exact(cells.Sum(cell => cell.WithoutSchedule)),
            Percent(cells.Average(cell => cell.GapToBound)), Percent(cells.Average(cell => cell.ProvedGap)), Percent(cells.Average(cell => cell.GapToBestKnown)),
            Exact(cells.Exists(cell => cell.Instance.BestKnown is not null) ? cells.Count(cell => cell.Best <= cell.Instance.BestKnown) : null),
            Rounded(cells.Average(cell => cell.SecondsToBest), "0.00"), Exact(cells.Sum(cell => cell.Proofs)), Exact(overall.Wins), Exact(overall.Ties),
        });

    public Sheet Comparisons => Make(
        "Each pair of methods",
        "method against wins ties losses p_value",
        from first in methods.Index()
        from second in methods.Index().Skip(first.Index + 1)
        let pair = Comparison.Of(instances.Select(row => (row[first.Index], row.Skip(second.Index).Take(1))))
        select new Cell[] { first.Item, second.Item, Exact(pair.Wins), Exact(pair.Ties), Exact(pair.Losses), Rounded(pair.PValue, "G3") });

    /// <summary>With words for headers, and without the columns that are empty throughout.</summary>
    public static Sheet ForReading(Sheet sheet)
    {
        var rows = sheet.Rows.ToList();
        rows[0] = Array.ConvertAll(rows[0], header => (Cell)header.Text.Replace("_percent", " (%)", StringComparison.Ordinal).Replace('_', ' '));
        int[] used = [.. Enumerable.Range(0, rows[0].Length).Where(column => rows.Count == 1 || rows.Skip(1).Any(row => !row[column].IsBlank))];
        return sheet with { Rows = rows.ConvertAll(row => Array.ConvertAll(used, column => row[column])) };
    }

    private static Sheet Make(string name, string headers, IEnumerable<Cell[]> rows) => new(name, [[.. headers.Split(' ').Select(header => (Cell)header)], .. rows]);

    private static Cell Exact(decimal? value) => new(value?.Text(), CellKind.Number);

    private static Cell Rounded(double? value, string format) => new(value?.Text(format), CellKind.Number);

    private static Cell Percent(double? fraction) => Rounded(100 * fraction, "0.00");
}
