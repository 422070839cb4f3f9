using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Collects one job's rows into operations.</summary>
internal sealed class JobRows(HeadedTable table, string id, Row firstRow)
{
    private readonly OrderedDictionary<string, Step> steps = [];
    private Step? current;

    public string Id => id;

    public Row FirstRow => firstRow;

    public bool IsEmpty => steps.Count == 0;

    private int Column => table[Role.Operation];

    /// <summary>Makes the step current, and returns whether it is new.</summary>
    public bool Enter(Row row, string label)
    {
        decimal? number = Numbers.TryParse(label.Replace(',', '.'), out decimal value) ? value : null;
        if (current is not null && number.HasValue != current.Number.HasValue)
        {
            throw table.Error(row, Column, $"{Words.Quote(id)} has both numbered and named operations ({Words.Quote(current.Label)}, then {Words.Quote(label)}), so their order is unclear.");
        }

        var previous = current;
        string key = number?.Text() ?? label;
        bool isNew = !steps.TryGetValue(key, out current);
        current ??= steps[key] = new Step(label, number, row, table.Text(row, Role.OperationName));
        if (current.Label != label && !decimal.IsInteger(value))
        {
            throw table.Error(row, Column, $"{Words.Quote(label)} and {Words.Quote(current.Label)} are the same number. Use whole numbers for operations.");
        }

        if (!isNew && number is null && current != previous)
        {
            current.HasReturned = true;
            table.Warn(row, $"{Words.Quote(label)} is read as the same operation as on {table.Table.NameOf(current.FirstRow)}. If it is another, number the operations.");
        }

        return isNew;
    }

    public void Add(Row row, int column, string machine, decimal duration)
    {
        var step = current!;
        if (step.Durations.TryAdd(machine, duration))
        {
            return;
        }

        string repeated = $"operation {Words.Quote(step.Label)} of {Words.Quote(id)} is already listed on {Words.Quote(machine)}";
        if (step.Durations[machine] != duration || step.HasReturned)
        {
            throw table.Error(row, column, $"{repeated}, with the duration {step.Durations[machine].Text()}. Remove one row, or give the operations different numbers.");
        }

        table.Warn(row, $"{repeated}, so this row is ignored.");
    }

    public Job ToJob() => new(id) { Operations = [.. steps.Values.OrderBy(step => step.Number).Select(ToOperation)] };

    private Operation ToOperation(Step step, int index) => step.Durations.Count > 0
        ? new Operation { Durations = step.Durations, Name = step.Name ?? (step.Number == index + 1 ? null : step.Number?.Text() ?? step.Label) }
        : throw table.Error(step.FirstRow, Column, $"operation {Words.Quote(step.Label)} of {Words.Quote(id)} has no duration on any machine.");

    private sealed record Step(string Label, decimal? Number, Row FirstRow, string? Name)
    {
        public Dictionary<string, decimal> Durations { get; } = [];

        /// <summary>Whether its name came up again after another step, as it would if the job visited it twice.</summary>
        public bool HasReturned { get; set; }
    }
}
