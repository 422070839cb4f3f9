using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>How one table gives operations: its layout, and where it has the machines and the times.</summary>
internal sealed class Shape
{
    private readonly TableLayout? wanted;
    private readonly int? key;
    private readonly bool hasSteps;
    private readonly bool hasMachine;
    private readonly bool hasTime;
    private readonly List<(int Machine, int Time)> pairs;
    private readonly int[] routeColumns = [];
    private readonly int[] ticks = [];
    private readonly int[] machineColumns = [];
    private readonly int? orderColumn;

    public Shape(Heading heading)
    {
        (Heading, wanted) = (heading, heading.Options.Layout);
        var keys = KeyColumns.Assign(heading);
        int? label = keys.Count == 2 ? null : keys.Count == 1 ? keys.Values.First() : KeyColumns.OfRows(heading);
        JoinedColumn = label is { } only && JoinedLabels.AreIn(heading, only) ? only : null;
        hasSteps = keys.ContainsKey(Role.Operation) || JoinedColumn is not null;
        (hasMachine, hasTime) =
            (heading.Names(Role.Machine, Role.WorkCentre), heading.Names(Role.Duration, Role.PerPiece, Role.Rate));
        key = JoinedColumn ?? (keys.TryGetValue(Role.Job, out int job) ? job : GuessJob(keys));
        pairs = ColumnPairs.In(heading);
        if (pairs.Count == 0 && !(hasMachine && hasTime && wanted is null or TableLayout.Long))
        {
            routeColumns = (hasMachine || heading.Names(Role.Route)) && HasListsOfTimes() ? [] : RouteColumns();
            ticks = hasMachine ? [] : MachineColumns.WithTicks(heading, key ?? -1);
            machineColumns = MachineColumns.WithTimes(heading, key ?? -1);
            orderColumn = OrderColumn();
            GuessLongColumns();
        }

        Layout = key is null ? null : Choose();
    }

    public Heading Heading { get; }

    /// <summary>Null if the table gives no operations.</summary>
    public TableLayout? Layout { get; }

    /// <summary>The column that names the jobs.</summary>
    public int? Key => key;

    /// <summary>The column whose labels hold both job and step.</summary>
    public int? JoinedColumn { get; }

    /// <summary>Columns that a needed role is given for want of a surer one.</summary>
    public List<(Role Role, int Column)> Guesses { get; } = [];

    /// <summary>Whether its times stand in a column of that role, and not under the machines or beside them.</summary>
    public bool HasTimeColumn => pairs.Count == 0 && (Layout == TableLayout.Long ? HasBoth : ticks.Length > 0);

    /// <summary>The role for want of which it has no layout.</summary>
    public Role Missing => key is null ? Role.Job : hasMachine ? Role.Duration : Role.Machine;

    private bool HasBoth => (hasMachine && hasTime) || Guesses.Exists(guess => guess.Role != Role.Job);

    /// <summary>Whether jobs usually have several rows. One job that has two is more likely a slip.</summary>
    private bool JobsRepeat => Heading.ValuesIn(key!.Value).Distinct().Count() is var jobs
        && 2 * Heading.Body.Count > 3 * jobs;

    public void Read(Routes routes, Func<string, bool> isListed)
    {
        var jobRows = new JobRows(routes);
        switch (Layout)
        {
            case TableLayout.Flow:
                RefuseDoubtfulFlow(); jobRows.ReadFlow(Heading, key!.Value, Stages(), orderColumn);
                break;
            case TableLayout.Pairs when pairs.Count > 0: jobRows.ReadColumnPairs(Heading, key!.Value, pairs); break;
            case TableLayout.Pairs when routeColumns.Length > 0:
                RefuseCellsUnderMachines();
                jobRows.ReadCells(Heading, key!.Value, routeColumns);
                break;
            case TableLayout.Pairs: jobRows.ReadLists(Heading, key!.Value); break;
            default: RefuseDoubtfulLists(); new StepRows(routes, isListed).Read(Heading, this); break;
        }
    }

    public Alternatives Open(Routes routes, HeadedTable table, Func<string, bool> isListed) => Layout switch
    {
        TableLayout.Wide when ticks.Length > 0 => Alternatives.OfTicks(routes, table, ticks),
        TableLayout.Wide => Alternatives.OfWide(routes, table, machineColumns),
        _ when pairs.Count > 0 => Alternatives.OfPairs(routes, table, pairs),
        _ when HasBoth => Alternatives.OfLong(routes, table, table, isListed),
        _ => Alternatives.OfCells(routes, table, routeColumns),
    };

    private TableLayout? Choose()
    {
        bool hasRouteLists = hasTime && !hasSteps
            && (Heading.Names(Role.Route) ? !hasMachine : hasMachine && HasListsOf(JobRows.HasArrows));
        bool hasPairs = pairs.Count > 0 || routeColumns.Length > 0;
        bool isLong = HasBoth || (hasPairs && (hasSteps || wanted == TableLayout.Long));
        bool isWide = ticks.Length > 0 || machineColumns.Length > 0;
        return wanted switch
        {
            TableLayout.Long => isLong ? wanted : null,
            TableLayout.Pairs => hasPairs || hasRouteLists || (hasMachine && hasTime) ? wanted : null,
            TableLayout.Wide => isWide ? wanted : null,
            TableLayout.Flow => Stages().Length > 0 ? wanted : null,
            TableLayout.Matrices => null,
            _ when orderColumn is not null => TableLayout.Flow,
            _ when isLong && !hasRouteLists => TableLayout.Long,
            _ when hasPairs || hasRouteLists => TableLayout.Pairs,
            _ => ticks.Length > 0 ? TableLayout.Wide : isWide ? ChooseByColumns() : null,
        };
    }

    /// <summary>
    /// Unknown headers over numbers may be a machine's number and a time, so they need more to speak for them.
    /// </summary>
    private TableLayout? ChooseByColumns()
    {
        bool areSure = MachineColumns.AreOneFamily(Heading, machineColumns)
            || (machineColumns.Length > 1 && MachineColumns.HaveGaps(Heading.Body, machineColumns));
        bool areSeveral = machineColumns.Length > 1;
        if (!hasSteps)
        {
            return hasMachine ? null
                : JobsRepeat ? (areSure ? TableLayout.Wide : null)
                : areSeveral ? TableLayout.Flow
                : null;
        }

        bool isHalfLong = hasMachine || hasTime;
        bool areLikely = Heading.PrefersExact ? areSeveral || !isHalfLong : areSeveral && !isHalfLong;
        return areSure || areLikely ? TableLayout.Wide : null;
    }

    /// <summary>If the user says so, a lone column of times is a shop of one machine.</summary>
    private int[] Stages() =>
        machineColumns.Length > 0 ? machineColumns : [.. Heading.Candidates(Role.Duration).Select(each => each.Column)];

    /// <summary>
    /// "Step 3" goes with "Step 1" whatever its cells, so that a fault in them is refused and not dropped.
    /// </summary>
    private int[] RouteColumns()
    {
        int[] sure = [.. Heading.Columns.Where(column => column != key && IsRouteColumn(column))];
        bool IsInSeries(int column) => Heading[column].Label is not null
            && Array.Exists(sure, other =>
                Heading[other].Label is not null && Heading[other].Words.SequenceEqual(Heading[column].Words));
        return Heading.InOrder(Heading.Columns.Where(column => sure.Contains(column) || IsInSeries(column)));
    }

    /// <summary>A column that lists the machine columns' names, as in M2-M1-M3, is each job's route.</summary>
    private int? OrderColumn()
    {
        bool ListsMachines(Cell cell) => JobRows.StepsIn(cell.Text) is [_, _, ..] names
            && Array.TrueForAll(names, name => JobRows.StageNamed(name, Heading, machineColumns) >= 0);
        return Heading.Columns.Except(machineColumns).Cast<int?>().FirstOrDefault(column =>
            Heading[column!.Value].Has(Concept.Route | Concept.Step | Concept.Order) && column != key
            && Heading.ValuesIn(column.Value).Any(cell => !CellNumbers.LooksLikeNumber(cell) && ListsMachines(cell)));
    }

    private void RefuseCellsUnderMachines()
    {
        if (wanted is null && Array.TrueForAll(routeColumns, column => Heading[column] is { Label: not null } phrase
            && phrase.IsOnly(Concept.Machine)))
        {
            throw Heading.Error(
                "the columns are named for machines, so a cell's two values could be a time and a turn on that machine."
                + " If they are a step's machine and its time, give --layout pairs. If not, put the turns in a column"
                + " Route, as M2-M1-M3.");
        }
    }

    private bool IsRouteColumn(int column)
    {
        const Concept FreeText = Concept.Other | Concept.Description | Concept.Name | Concept.Product;
        const Concept OfAlternatives = Concept.Machine | Concept.Eligible | Concept.Route | Concept.Length;
        var phrase = Heading[column];
        bool mayBe = Heading.FlagOf(column) is { } flag
            ? flag is Role.Route or Role.Machine or Role.Eligible
            : !phrase.Has(FreeText | Concept.After | Concept.Predecessor) && (!hasSteps || phrase.Has(OfAlternatives));
        return mayBe && Heading.UsesVocabulary && !Heading.Row[column].IsBlank
            && RouteCells.AreIn(Heading.ValuesIn(column));
    }

    private bool HasListsOf(Func<string, bool> isList) =>
        Heading.ValuesIn(Heading.Candidates(Role.Machine).Concat(Heading.Candidates(Role.WorkCentre)).First().Column)
            .Any(cell => isList(cell.Text));

    private int? GuessJob(Dictionary<Role, int> keys)
    {
        int? first = KeyColumns.OfRows(Heading);
        if (!hasSteps && !hasMachine)
        {
            return first;
        }

        int? guess = KeyColumns.Guess(Heading, Role.Job, column => !keys.ContainsValue(column))
            ?? (first is { } column && !keys.ContainsValue(column) && Heading[column].IsOnly(Concept.Id | Concept.Name)
                ? first
                : null);
        Guesses.AddRange(guess is { } found ? [(Role.Job, found)] : []);
        return guess;
    }

    private void GuessLongColumns()
    {
        bool HasTimes(int column) =>
            Heading.ValuesIn(column).Any(cell => CellNumbers.LooksLikeNumber(cell) || CellLengths.LooksLikeLength(cell));
        int? machine = hasMachine
            ? -1
            : KeyColumns.Guess(Heading, Role.Machine, column => column != key && (hasTime || !HasTimes(column)));
        int? perPiece = hasTime ? null : KeyColumns.Guess(Heading, Role.PerPiece, HasTimes);
        int? time = hasTime ? -1 : perPiece ?? KeyColumns.Guess(Heading, Role.Duration, HasTimes);
        if (machine is not null && time is not null && wanted is null or TableLayout.Long && routeColumns.Length == 0
            && !(Heading.PrefersExact && machineColumns.Length > 1))
        {
            Guesses.AddRange(machine >= 0 ? [(Role.Machine, machine.Value)] : []);
            Guesses.AddRange(time >= 0 ? [(perPiece is null ? Role.Duration : Role.PerPiece, time.Value)] : []);
        }
    }

    private void RefuseDoubtfulFlow()
    {
        if (wanted is null && orderColumn is null && Array.TrueForAll(machineColumns, column =>
            Heading[column] is { Label: not null } phrase && (phrase.Has(Concept.Machine) || phrase.Words.Count == 0)))
        {
            throw Heading.Error(
                "each job has one row, with a time for several machines. If it visits them all from left to right, give"
                + " --layout flow. If it needs only one of them, give --layout wide. If the order of its visits stands in"
                + " another table, add that with --table.");
        }
    }

    private bool HasListsOfTimes()
    {
        bool MayBeDecimal(Cell cell) => CellNumbers.LooksLikeNumber(cell) && Heading.Table.UsualDecimalMark != '.';
        return Heading.Candidates(Role.Duration).Take(1).SelectMany(time => Heading.ValuesIn(time.Column))
            .Any(cell => cell.Kind == CellKind.Text && JobRows.StepsIn(cell.Text).Length > (MayBeDecimal(cell) ? 2 : 1));
    }

    private void RefuseDoubtfulLists()
    {
        if (wanted is null && !hasSteps && hasMachine && pairs.Count == 0 && !JobsRepeat && HasListsOfTimes()
            && HasListsOf(text => JobRows.StepsIn(text).Length > 1))
        {
            throw Heading.Error(
                "each job has one row, with several machines and times. If they are its steps in order, give"
                + " --layout pairs. If they are alternatives for one step, give --layout long.");
        }
    }
}
