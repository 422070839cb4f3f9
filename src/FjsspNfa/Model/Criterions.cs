using System.Text.Json;

namespace FjsspNfa.Model;

/// <summary>The list that flags, files, claims, fronts, tables and pages walk, and each way to spell its members.</summary>
internal static class Criterions
{
    public const int Count = (int)Criterion.TotalWorkload + 1;

    public static IReadOnlyList<Criterion> All { get; } = Enum.GetValues<Criterion>();

    /// <summary>In a sentence: max workload. On the command line it is the enum's keyword: max-workload.</summary>
    public static string InWords(this Criterion criterion) => criterion.Keyword().Replace('-', ' ');

    /// <summary>As a heading: Max workload.</summary>
    public static string Title(this Criterion criterion) => criterion.ToString()[0] + criterion.InWords()[1..];

    /// <summary>In JSON: maxWorkload.</summary>
    public static string FieldName(this Criterion criterion) => JsonNamingPolicy.CamelCase.ConvertName(criterion.ToString());

    /// <summary>In a study's tables: max_workload.</summary>
    public static string ColumnName(this Criterion criterion) => criterion.Keyword().Replace('-', '_');

    public static Criterion? WithFieldName(string field) =>
        All.Cast<Criterion?>().FirstOrDefault(criterion => criterion!.Value.FieldName() == field);
}
