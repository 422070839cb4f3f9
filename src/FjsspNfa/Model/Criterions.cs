using System.Text.Json;

namespace FjsspNfa.Model;

/// <summary>The list that flags, files, claims, fronts, tables and pages walk, and each way to spell its members.</summary>
internal static class Criterions
{
    public const int Count = (int)Criterion.Imbalance + 1;

    public static IReadOnlyList<Criterion> All { get; } = Enum.GetValues<Criterion>();

    /// <summary>The paper's three. Every result has them, and fronts use them unless others are chosen.</summary>
    public static IReadOnlyList<Criterion> Classic { get; } =
        [Criterion.Makespan, Criterion.MaxWorkload, Criterion.TotalWorkload];

    /// <summary>Those that are 0 in a shop without due dates.</summary>
    public static IReadOnlyList<Criterion> OfDueDates { get; } =
        [Criterion.Tardiness, Criterion.MaxTardiness, Criterion.LateJobs];

    /// <summary>A criterion's unit is time, or job weight, or their product.</summary>
    public static (bool HasTime, bool HasJobWeight) Unit(this Criterion criterion) => criterion switch
    {
        Criterion.Tardiness or Criterion.FlowTime => (true, true),
        Criterion.LateJobs => (false, true),
        _ => (true, false),
    };

    /// <summary>What a person is shown of a plan.</summary>
    public static IEnumerable<Criterion> Shown(Instance instance, Weights weights) =>
        weights.Stated.Union(instance.HasDueDates ? OfDueDates : [])
            .Union(instance.HasSetups ? [Criterion.SetupTime] : []).Order();

    /// <summary>In a sentence: max workload. On the command line it is the enum's keyword: max-workload.</summary>
    public static string InWords(this Criterion criterion) => criterion.Keyword().Replace('-', ' ');

    /// <summary>As a heading: Max workload.</summary>
    public static string Title(this Criterion criterion) => criterion.ToString()[0] + criterion.InWords()[1..];

    /// <summary>Over a plan's figure. Without the addition, late jobs would pass for a count.</summary>
    public static string Title(this Criterion criterion, Instance instance) =>
        criterion.Title() + (criterion.Unit().HasJobWeight && instance.Jobs.Any(job => job.Weight != 1) ? ", weighted" : "");

    /// <summary>In JSON: maxWorkload.</summary>
    public static string FieldName(this Criterion criterion) =>
        JsonNamingPolicy.CamelCase.ConvertName(criterion.ToString());

    /// <summary>In a study's tables: max_workload.</summary>
    public static string ColumnName(this Criterion criterion) => criterion.Keyword().Replace('-', '_');

    public static Criterion? WithFieldName(string field) =>
        All.Cast<Criterion?>().FirstOrDefault(criterion => criterion!.Value.FieldName() == field);
}
