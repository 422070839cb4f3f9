using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads the objective: rows of Criterion and Weight.</summary>
internal static class WeightsTable
{
    /// <summary>Null without a table. Of several, the first counts.</summary>
    public static Weights? Read(IEnumerable<HeadedTable> tables)
    {
        if (tables.ToList() is not [var table, .. var others])
        {
            return null;
        }

        others.ForEach(
            other => other.Warn(other.Header, $"the table is ignored, since {table.Table.Source} has the weights."));
        Dictionary<Criterion, decimal> weights = [];
        foreach (var name in table.Rows.Select(row => table.At(row, Role.Criterion)))
        {
            var criterion = Words.ParseKeyword<Criterion>(name.RequiredText("criterion").Replace(' ', '-'), name.Place);
            if (!weights.TryAdd(criterion, name[Role.Weight].Number()))
            {
                throw name.Error("this criterion has a weight already.");
            }
        }

        return Weights.From(weights.GetValueOrDefault);
    }
}
