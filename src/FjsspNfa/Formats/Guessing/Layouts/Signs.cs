using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Where one table has its jobs, steps, machines and times. The recognisers of all layouts go by these.</summary>
internal sealed class Signs
{
    /// <summary>As a key: the rows name no job, since each is one or all are of one.</summary>
    public const int NoColumn = -1;

    private readonly List<(Role Role, int Column)> guesses = [];

    public Signs(Heading heading, List<Heading> others)
    {
        Others = others;
        (Heading, heading.IsOfSteps) = (heading, true);
        var (edits, title) = (heading.Options.Edits, heading.Table.Title);
        var constants = edits.ConstantsOf(title, holdsSteps: true);
        HasMachine = heading.HasMachine() || Array.Exists(ShopRoles.Places, constants.ContainsKey);
        HasTime = heading.HasTime() || Array.Exists(ShopRoles.Times, constants.ContainsKey);
        (Key, Step) = KeyColumns.Named(heading, asks: false);
        HasConstantStep = constants.ContainsKey(Role.Operation);
        IsNamedWhole = Key is not null && Step is not null;
        Key = edits.IsByPosition(title) || constants.ContainsKey(Role.Job) ? NoColumn : Key;
        if (heading.Best(Role.JobAndOperation) is { } joined || (Key != NoColumn && JoinedColumn(out joined)))
        {
            (IsJoined, Key, Step) = (true, joined, joined);
        }

        Key ??= GuessJob();
        Pairs = ColumnPairs.In(heading);
        Step ??= Pairs.Count == 0 ? GuessStep() : null;
        if (Pairs.Count == 0 && !(HasMachine && HasTime && Wanted is null or TableLayout.Long))
        {
            bool hasLists = (HasMachine || heading.Names(Role.Route)) && HasListsOfTimes;
            Cells = hasLists ? [] : RouteColumns.In(heading, Key, Step is not null);
            Ticks = HasMachine || !heading.Names(Role.Duration, Role.PerPiece) ? []
                : MachineColumns.WithTicks(heading, Key, Step);
            Stages = MachineColumns.WithTimes(heading, Key, Step);
            Order = OrderColumn();
            GuessMachineAndTime();
        }
    }

    public Heading Heading { get; }

    /// <summary>The shop's other tables.</summary>
    public List<Heading> Others { get; }

    /// <summary>The layout that the user has named.</summary>
    public TableLayout? Wanted => Heading.Options.Layout;

    /// <summary>The column that names the jobs, or <see cref="NoColumn"/>.</summary>
    public int? Key { get; }

    public int? Step { get; }

    /// <summary>Whether one column of labels is both of those.</summary>
    public bool IsJoined { get; }

    /// <summary>Whether the headers name both of those.</summary>
    public bool IsNamedWhole { get; }

    /// <summary>Whether the user has said that each job has one step.</summary>
    public bool HasConstantStep { get; }

    public bool HasMachine { get; }

    public bool HasTime { get; }

    /// <summary>Whether a column of machines and one of times are named, or could be guessed.</summary>
    public bool HasBoth =>
        (HasMachine && HasTime) || guesses.Exists(guess => guess.Role is not (Role.Job or Role.Operation));

    public List<(int Machine, int Time)> Pairs { get; }

    /// <summary>The columns whose cells hold machines with their times.</summary>
    public int[] Cells { get; } = [];

    public int[] Ticks { get; } = [];

    /// <summary>The columns that may each have one machine's times.</summary>
    public int[] Stages { get; } = [];

    /// <summary>A column that lists those in each job's own order, as in M2-M1-M3.</summary>
    public int? Order { get; }

    public bool IsGuessed => guesses.Count > 0;

    /// <summary>Whether jobs usually have several rows. One job that has two is more likely a slip.</summary>
    public bool JobsRepeat => Key >= 0 && 2 * Heading.Body.Count > 3 * Heading.Values(Key.Value).Texts.Count;

    /// <summary>Whether one cell has a job's machines in order, and another their times.</summary>
    public bool HasRouteLists =>
        HasTime && Step is null && (Heading.Names(Role.Route) ? !HasMachine : HasListsOf(CellLists.HasArrows));

    public bool HasListsOfTimes => Heading.Best(Role.Duration) is { } time && Heading.ValuesIn(time).Any(cell =>
        cell.Kind == CellKind.Text && !CellNumbers.IsDigits(cell) && CellLists.StepsIn(cell.Text).Length
            > (CellNumbers.LooksLikeNumber(cell) && Heading.Table.UsualDecimalMark != '.' ? 2 : 1));

    /// <summary>Whether it may be a list of orders, whatever else its numbers look like.</summary>
    public bool IsLikeOrders => Heading.Names(Role.Quantity, Role.Due);

    /// <summary>Whether its name says that its numbers are something other than the times of work.</summary>
    public bool IsNamedOtherwise => Heading.Title.Says(Term.Transport)
        || (Heading.Title.Has(
            Concept.Due | Concept.Release | Concept.Cost | Concept.Setup | Concept.Weight | Concept.Priority)
            && !Heading.Title.Has(Concept.Processing | Concept.Route | Concept.Operation));

    public bool HasListsOf(Func<string, bool> isList) =>
        Heading.Best(ShopRoles.Places) is { } machines && Heading.Values(machines).Texts.Any(isList);

    /// <summary>A draft with the keys, and with whatever had to be guessed, of which the user is told.</summary>
    public Draft Begin(TableLayout layout, bool hasSteps)
    {
        var draft = new Draft(Heading, TableKind.Operations, layout);
        KeyColumns.Named(Heading, asks: true);
        foreach (var (role, column) in guesses.Where(guess =>
            guess.Role == Role.Job || (hasSteps && (layout == TableLayout.Long || guess.Role == Role.Operation))))
        {
            draft.Use(column, role);
            Heading.Warn(
                $"{Heading.Quoted(column)} is taken for the {role.Keyword()}. If it is not, give --column"
                + $" {role.Keyword()}=HEADER.");
        }

        if (Key >= 0)
        {
            draft.Use(Key.Value, IsJoined && hasSteps ? Role.JobAndOperation : Role.Job);
        }

        if (hasSteps && !IsJoined && Step is { } step)
        {
            draft.Use(step, Role.Operation);
        }

        return draft;
    }

    private bool JoinedColumn(out int column)
    {
        column = (IsNamedWhole ? null : Key ?? Step ?? KeyColumns.OfRows(Heading)) ?? -1;
        return column >= 0 && KeyColumns.AreJoined(Heading, column);
    }

    private int? Guessing(Role role, int? column)
    {
        guesses.AddRange(column is { } found ? [(role, found)] : []);
        return column;
    }

    /// <summary>Failing a word for it, the job is what the steps count up within, or what the orders name.</summary>
    private int? GuessJob()
    {
        int? first = KeyColumns.OfRows(Heading);
        if (Step is null && !HasMachine)
        {
            return first;
        }

        bool IsCountedIn(int column) => Step is { } step && Heading.UsesVocabulary && Heading.FlagOf(column) is null
            && !Heading[column].Has(Concept.Machine | Concept.Centre | Concept.Length | Concept.Other)
            && KeyColumns.CountsUp(Heading, step, column, mayRepeat: true);
        bool IsOrdered(int column) => HasMachine && HasTime && Heading.UsesVocabulary && column != Step
            && Heading.FlagOf(column) is null && !Heading[column].Has(Concept.Machine | Concept.Centre | Concept.Length)
            && KeyColumns.IsKeyElsewhere(Heading, column, Others);
        return Guessing(Role.Job, KeyColumns.Guess(Heading, Role.Job, column => column != Step)
            ?? (first is { } name && name != Step && Heading[name].IsOnly(Concept.Id | Concept.Name) ? first : null)
            ?? Heading.Columns.Where(IsCountedIn).Concat(Heading.Columns.Where(IsOrdered)).Cast<int?>().FirstOrDefault());
    }

    /// <summary>A column that counts up within each job is its step, whatever it is called.</summary>
    private int? GuessStep()
    {
        // Beside one column of machines, a step has a row for each of its own.
        bool IsStep(int column) => Heading.FlagOf(column) is null && Heading[column] is { IsKnown: false, Label: null }
            && KeyColumns.CountsUp(Heading, column, Key!.Value, mayRepeat: HasMachine);
        return Heading.UsesVocabulary && JobsRepeat && (HasMachine || !HasTime)
            ? Guessing(Role.Operation, Heading.Columns.Where(IsStep).Cast<int?>().FirstOrDefault())
            : null;
    }

    private int? OrderColumn()
    {
        bool IsStage(string name) =>
            Array.Exists(Stages, stage => Formats.Layouts.Stages.IsNamed(Heading.Row[stage].Text, name));
        bool ListsStages(Cell cell) => !CellNumbers.LooksLikeNumber(cell)
            && CellLists.StepsIn(cell.Text) is [_, _, ..] names && Array.TrueForAll(names, IsStage);
        return Heading.Columns.Except(Stages).Cast<int?>().FirstOrDefault(column => column != Key
            && Heading[column!.Value].Has(Concept.Route | Concept.Step | Concept.Order)
            && Heading.ValuesIn(column.Value).Any(ListsStages));
    }

    private void GuessMachineAndTime()
    {
        bool HasTimes(int column) =>
            Heading.ValuesIn(column).Any(cell => CellNumbers.LooksLikeNumber(cell) || CellLengths.LooksLikeLength(cell));
        int? machine = HasMachine ? null
            : KeyColumns.Guess(Heading, Role.Machine, column => column != Key && (HasTime || !HasTimes(column)));
        int? perPiece = HasTime ? null : KeyColumns.Guess(Heading, Role.PerPiece, HasTimes);
        int? time = HasTime ? null : perPiece ?? KeyColumns.Guess(Heading, Role.Duration, HasTimes);
        if ((HasMachine || machine is not null) && (HasTime || time is not null) && Wanted is null or TableLayout.Long
            && Cells.Length == 0 && !(Heading.PrefersExact && Stages.Length > 1))
        {
            Guessing(Role.Machine, machine);
            Guessing(perPiece is null ? Role.Duration : Role.PerPiece, time);
        }
    }
}
