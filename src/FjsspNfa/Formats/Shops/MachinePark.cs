using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>The shop's machines and work centres, and what the names in other tables stand for.</summary>
internal sealed class MachinePark(Instance? basis)
{
    private readonly OrderedDictionary<string, MachineDraft> machines =
        new((basis?.Machines ?? []).Select(machine => KeyValuePair.Create(machine.Id, new MachineDraft(machine))));

    private readonly Dictionary<string, string[]> centres = [];
    private readonly Dictionary<string, string[]> alone = [];
    private readonly OrderedDictionary<string, Field> unlisted = [];
    private HeadedTable? list;

    public bool HasCentres => centres.Count > 0;

    public IEnumerable<MachineDraft> All => machines.Values;

    public static HeadedTable Open(Heading heading)
    {
        var roles = heading.Assign([Role.Count, Role.Machine, Role.WorkCentre, Role.Family]);
        if (roles.TryGetValue(Role.WorkCentre, out int centre) && roles.TryGetValue(Role.Machine, out int column)
            && !roles.ContainsKey(Role.Count) && heading.FlagOf(column) is null && CountsMachines(heading, column, centre))
        {
            roles.Remove(Role.Machine);
            roles[Role.Count] = column;
        }

        return new HeadedTable(heading, roles);
    }

    public bool IsListed(string name) => machines.ContainsKey(name) || centres.ContainsKey(name);

    public void Read(HeadedTable table)
    {
        list = table.Has(Role.ListedMachine) ? list : table;
        string? centre = null;
        foreach (var row in table.Rows.Select(
            row => table.At(row, table.Has(Role.ListedMachine) ? Role.ListedMachine : Role.Machine)))
        {
            // Where the work centre stands first, one that is named once holds for the rows below.
            centre = row[Role.WorkCentre].Text ?? (table[Role.WorkCentre] < row.Column ? centre : null);
            string[] ids = IdsIn(row, centre);
            var members = Array.ConvertAll(ids, id => Find(id) ?? Add(id, row));
            Array.ForEach(members, machine => machine.Family = row[Role.Family].Text ?? machine.Family);
            Join(centre, members);

            // A machine that is counted stands for all of its copies.
            Join(row[Role.Count].IsBlank || ids.Length == 1 ? null : row.Text, members);
        }
    }

    /// <summary>For an operation: the machine of that name, or the machines of a work centre.</summary>
    public string[] For(Field field)
    {
        string name = field.RequiredText("machine");
        bool saysCentre = HasCentres && field.Table.Heading[field.Column].Has(Concept.Centre)
            && field.Row != field.Table.Header;
        if (centres.TryGetValue(name, out string[]? members) && members.Length > 0
            && (saysCentre || !machines.ContainsKey(name)))
        {
            return members;
        }

        if (alone.TryGetValue(name, out string[]? known))
        {
            return known;
        }

        if (!machines.ContainsKey(name) && (saysCentre || centres.ContainsKey(name)))
        {
            throw field.Error(
                $"the work centre {field.Quoted} has no machines. Give it one in {list!.Table.Source}, or correct the name."
                + Words.Suggestion(name, centres.Keys.Where(centre => centre != name)));
        }

        if (Find(name) is null)
        {
            unlisted[Add(name, field).Id] = field;
        }

        return alone[name] = [Find(name)!.Id];
    }

    /// <summary>For the other tables: a machine, a work centre, a list of either, or with a blank every machine.</summary>
    /// <returns>Each with how closely it is named: 2 by its own name, 1 by its work centre's, else 0.</returns>
    public IEnumerable<(MachineDraft Machine, int Closeness)> Named(Field field, string has)
    {
        if (field.Text is not { } text || (!IsKnown(text) && Vocabulary.Means(text, Term.Any)))
        {
            return All.Select(machine => (machine, 0));
        }

        string[] names = CellLists.Split(text, IsKnown);
        return names.Length == 0 || !Array.TrueForAll(names, IsKnown)
            ? throw field.Error(
                $"{field.Quoted} has {has} but appears in no"
                + $" operation.{Words.Suggestion(text, machines.Keys.Concat(centres.Keys))}")
            : names.SelectMany(name =>
                Find(name) is { } own && !(field.Table.RoleOf(field.Column) == Role.WorkCentre && centres.ContainsKey(name))
                ? [(own, 2)]
                : centres[name].Select(id => (machines[id], 1))).DistinctBy(each => each.Item1);
    }

    /// <summary>The longest name of a machine or a work centre that a title has among its words.</summary>
    public string? NamedIn(string title) => machines.Keys.Concat(centres.Keys)
        .Where(name =>
            $" {title.Replace('_', ' ')} ".Contains($" {name.Replace('_', ' ')} ", StringComparison.OrdinalIgnoreCase))
        .MaxBy(name => name.Length);

    /// <summary>A row's machine, or failing that its work centre.</summary>
    public static Field FieldIn(Field row) =>
        row[Role.Machine].IsBlank && row.Table.Has(Role.WorkCentre) ? row[Role.WorkCentre] : row[Role.Machine];

    /// <summary>A machine that the operations only number is called M and its number.</summary>
    public MachineDraft? Find(string name) =>
        machines.GetValueOrDefault(name) ?? (CellNumbers.IsDigits(name) ? machines.GetValueOrDefault($"M{name}") : null);

    /// <summary>Puts the machines that only operations name after the listed ones, and warns of likely slips.</summary>
    public void Finish(bool keepsOrder)
    {
        LookAlikes.Warn("machines", unlisted.Select(pair => (pair.Key, pair.Value)));
        foreach (var (name, field) in unlisted.Where(_ => list is not null))
        {
            field.Warn(
                $"{field.Quoted} is not in {list!.Table.Source}, and is read as one more"
                + $" machine.{Words.Suggestion(name, machines.Keys.Except(unlisted.Keys))}");
        }

        foreach (string id in keepsOrder ? [] : LookAlikes.InNaturalOrder(unlisted.Keys))
        {
            machines.Remove(id, out var machine);
            machines.Add(id, machine!);
        }
    }

    /// <summary>Under "Machines", beside work centres that each come once, small numbers that repeat are counts.</summary>
    private static bool CountsMachines(Heading heading, int column, int centre)
    {
        List<Cell> cells = [.. heading.ValuesIn(column)];
        bool mayCount = cells.Count > 0 && cells.TrueForAll(cell => CellNumbers.IsDigits(cell) && cell.Text.Length < 3)
            && heading.ValuesIn(centre).Distinct().Count() == cells.Count && !heading[column].Has(Concept.Id);
        string header = heading.Row[column].Text;
        return !mayCount || cells.Distinct().Count() < cells.Count ? mayCount : throw heading.Error(
            $"the numbers under {Words.Quote(header)} could name machines or count them. Give"
            + $" {ColumnAdvice.Flag(Role.Count, header)} or {ColumnAdvice.Flag(Role.Machine, header)}.");
    }

    private bool IsKnown(string name) => Find(name) is not null || centres.ContainsKey(name);

    private string[] IdsIn(Field row, string? centre)
    {
        if (row[Role.Count].IsBlank)
        {
            return row.Text is not { } text ? (centre is null || row.Table.Has(Role.Machine) ? [] : [centre])
                : row.Table.Heading[row.Column].Has(Concept.Eligible) || (centre is not null && IsList(row))
                    ? CellLists.Split(text)
                : [text];
        }

        string name = row.Text ?? centre ?? row.RequiredText("machine");
        int count = (int)row[Role.Count].Number(number =>
            number < 0 || !decimal.IsInteger(number) ? "a number of machines is a whole number."
            : number > Limits.Machines.Most ? Limits.Machines.Complaint
            : number != 1 && basis is not null
                ? "the instance names its machines one by one, so they cannot be counted here."
            : null);
        return count == 1 ? [name] : [.. Enumerable.Range(1, count).Select(number => $"{name} {number}")];
    }

    /// <summary>With the work centre first and in one row, its cell of machines is a list.</summary>
    private static bool IsList(Field machines) =>
        machines.Table[Role.WorkCentre] < machines.Column && CellLists.SeparatorOf(machines.Cell.Text) is not (null or '/');

    private void Join(string? centre, MachineDraft[] members)
    {
        if (centre is not null)
        {
            centres[centre] = [.. (centres.GetValueOrDefault(centre) ?? []).Union(members.Select(machine => machine.Id))];
        }
    }

    private MachineDraft Add(string id, Field field) => machines.Count < Limits.Machines.Most
        ? machines[id] = new MachineDraft(new Machine(id))
        : throw field.Error(Limits.Machines.Complaint);
}
