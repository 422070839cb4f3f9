using FjsspNfa.Board.Keeping;
using FjsspNfa.Board.Reading;
using FjsspNfa.Formats;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Views;

/// <summary>How a draft's files are understood, and what is open.</summary>
internal sealed record ReadingView(List<string> Files, List<TableView> Tables, List<QuestionView> Questions)
{
    public IReadOnlyList<string> Answers { get; init; } = [];

    public List<string> Unused { get; init; } = [];

    public bool ByRecipe { get; init; }

    public bool IsSettled { get; init; }

    public string? Fault { get; init; }

    /// <summary>Null where the reading gives no shop to show.</summary>
    public ShopView? Shop { get; init; }

    /// <summary>Null unless there is a plan to go on from.</summary>
    public Sequel? Sequel { get; init; }

    /// <summary>A draft that an earlier process could read may be unreadable now, and must still be shown to go.</summary>
    public static ReadingView Of(Draft draft, Imports imports, Moment moment)
    {
        try
        {
            return Of(imports.ReadingOf(draft), moment);
        }
        catch (Exception fault) when (fault is RefusalException or InputException or IOException)
        {
            return new([draft.Source.Name], Tables: [], Questions: []) { Fault = fault.Message };
        }
    }

    private static ReadingView Of(DraftReading reading, Moment moment)
    {
        var (draft, proposal, files) = (reading.Draft, reading.Proposal, reading.Files);
        string Said(string message) => Flags.AsControls(files.WithoutFolders(message));
        ChoiceView ChoiceOf(Choice choice) =>
            new(choice.Text, choice.Flags, choice.Fault is { } fault ? Said(fault) : null);
        QuestionView QuestionOf(Question question) =>
            new(Said(question.Text), question.OpenFlag, [.. question.Choices.Select(ChoiceOf)]);
        return new(
            [.. files.Names],
            [.. proposal.Tables.Select(table => TableView.Of(table, draft))],
            [.. proposal.Questions.Select(QuestionOf)])
        {
            Answers = [.. draft.Answers.Select(answer => answer.Text)],
            Unused = [.. proposal.UnusedTables.Select(files.WithoutFolders)],
            ByRecipe = draft.Recipe is not null,
            IsSettled = reading.Settled is not null,
            Fault = reading.Fault,
            Shop = reading.Preview is { } shop ? ShopView.Of(shop, [.. shop.Warnings.Select(Said)]) : null,
            Sequel = draft.Plan is { } file ? new(file, Now: null, Replaced: [])
                : reading.Continues(moment.Plan)
                    ? new("the plan on the board", NowOf(reading.Preview!, moment.Plan!), moment.Step!.Origin.Unexported)
                : null,
        };
    }

    /// <summary>The later of the export's present and the plan's.</summary>
    private static string? NowOf(Instance export, CheckedPlan plan) => export.Clock is { } clock
        ? new[] { clock.DateOf(export.Now ?? 0), plan.Shop.Clock?.DateOf(plan.Now) }.Max()?.FieldText()
        : Math.Max(export.Now ?? 0, plan.Now).Text();
}

/// <summary>The plan to go on from, the present to suggest, and what was set on the board and would go.</summary>
internal sealed record Sequel(string From, string? Now, List<string> Replaced);

internal sealed record QuestionView(string Text, string? OpenFlag, List<ChoiceView> Choices);

internal sealed record ChoiceView(string Text, IReadOnlyList<string> Flags, string? Fault);

internal sealed record TableView(string Name, string Kind, int Rows, IReadOnlyList<string> Roles, List<ColumnView> Columns)
{
    public static TableView Of(TableReading table, Draft draft)
    {
        ColumnView ColumnOf(ColumnReading column) => new(
            column.Header.Length > 0 ? column.Header : column.Place,
            column.Reference,
            draft.Roles.GetValueOrDefault(column.Reference, column.Role),
            IsChosen: draft.Roles.ContainsKey(column.Reference),
            string.Join(", ", column.Words.Select(word => $"{word.Key} is {word.Value}")
                .Concat(column.Unit is { } unit ? [$"in {unit.ToString().ToLowerInvariant()}s"] : [])));
        return new(
            table.Name, table.Kind.ToString().ToLowerInvariant(), table.Rows, table.Roles,
            [.. table.Columns.Select(ColumnOf)]);
    }
}

internal sealed record ColumnView(string Header, string Reference, string Role, bool IsChosen, string Note);
