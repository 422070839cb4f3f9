using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>The weights that priorities in words stand for. Each step up counts double.</summary>
internal static class Priorities
{
    private static readonly decimal[] Weights = [0.5m, 1, 2, 4];

    /// <summary>Null for any other text.</summary>
    public static decimal? WeightOf(string word) =>
        Vocabulary.IndexIn(word, Term.Low, Term.Urgent) is { } index ? Weights[index] : null;

    /// <summary>A number, a word that the recipe explains, or a known one.</summary>
    public static decimal WeightIn(Field field) =>
        field.Meant is var meant && !CellNumbers.LooksLikeNumber(meant.Cell) && WeightOf(meant.Cell.Text) is { } weight
            ? weight
            : meant.Number(InstanceRules.WeightFault);
}
