using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>The steps of one job or product.</summary>
internal sealed class Route(string id, Field key)
{
    private readonly Dictionary<string, Step> byLabel = [];
    private Step? current;

    public string Id => id;

    /// <summary>Where it is first named.</summary>
    public Field Key => key;

    public Terms Terms { get; } = new();

    /// <summary>In order of appearance.</summary>
    public List<Step> Steps { get; } = [];

    public Step Append(Field home)
    {
        Steps.Add(current = new Step(home, label: null, number: null));
        return current;
    }

    /// <summary>The step of that label, which is added if it is new.</summary>
    public Step Enter(Field field, string label)
    {
        if (current is not null && current.Label == label)
        {
            return current;
        }

        decimal? number = Numbers.TryParse(label.Replace(',', '.'), out decimal value) ? value : null;
        if (current is not null && number.HasValue != current.Number.HasValue)
        {
            throw field.Error(
                $"{Words.Quote(id)} has both numbered and named operations ({Words.Quote(current.Label ?? "")}, then"
                + $" {Words.Quote(label)}), so their order is unclear.");
        }

        string name = number?.Text() ?? label;
        if (!byLabel.TryGetValue(name, out var step))
        {
            Steps.Add(step = byLabel[name] = new Step(field, label, number));

            // The steps of a job tend to have as many alternatives each, and a list that grows wastes a third.
            step.Alternatives.Capacity = current?.Alternatives.Count ?? 1;
        }
        else if (step.Label != label && !decimal.IsInteger(value))
        {
            throw field.Error(
                $"{Words.Quote(label)} and {Words.Quote(step.Label!)} are the same number. Use whole numbers for"
                + " operations.");
        }
        else if (number is null && step != current)
        {
            step.ReturnedAt ??= step.Alternatives.Count;
            field.Table.Warn(
                field.Row,
                $"{Words.Quote(label)} is read as the same operation as on {field.Table.Table.NameOf(step.Home.Row)}."
                + " If it is another, number the operations.");
        }

        return current = step;
    }

    public string Describe(Step step) =>
        $"operation {(step.Label is { } label ? Words.Quote(label) : (Steps.IndexOf(step) + 1).Text())} of"
        + $" {Words.Quote(id)}";
}
