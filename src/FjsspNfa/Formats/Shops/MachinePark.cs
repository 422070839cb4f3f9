using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>The shop's machines and work centres, and what the names in other tables stand for.</summary>
internal sealed class MachinePark(Instance? basis)
{
    private readonly OrderedDictionary<string, MachineDraft> machines =
        new((basis?.Machines ?? []).Select(machine => KeyValuePair.Create(machine.Id, new MachineDraft(machine))));

    private readonly Dictionary<string, MachineDraft[]> centres = [];
    private readonly Dictionary<string, MachineDraft[]> alone = [];
    private readonly OrderedDictionary<string, Field> unlisted = [];
    private ILookup<string, MachineDraft>? byLabel;
    private HeadedTable? list;

    public IEnumerable<MachineDraft> All => machines.Values;

    public IEnumerable<string> Names => machines.Keys.Concat(centres.Keys);

    /// <summary>A row's machine, or failing that its work centre.</summary>
    public static Field FieldIn(Field row) =>
        row[Role.Machine].IsBlank && row.Table.Has(Role.WorkCentre) ? row[Role.WorkCentre] : row[Role.Machine];

    public bool IsListed(string name) => machines.ContainsKey(name) || centres.ContainsKey(name);

    public bool IsKnown(string name) => Find(name) is not null || centres.ContainsKey(name);

    public void Read(HeadedTable table, ShopTimes times)
    {
        bool isBare = table.Has(Role.ListedMachine);
        list = isBare ? list : table;
        Field centre = default;
        foreach (var row in table.Rows.Select(row => table.At(row, isBare ? Role.ListedMachine : Role.Machine)))
        {
            // Where the work centre stands first, one that is named once holds for the rows below.
            centre = row[Role.WorkCentre].IsBlank && table[Role.WorkCentre] < row.Column && centre.Table is not null
                ? centre
                : row[Role.WorkCentre];
            string[] ids = IdsIn(row, centre.Text);
            var members = Array.ConvertAll(ids, id => FindById(id) ?? Add(id, row));
            Array.ForEach(members, machine => machine.Read(row, times));
            Array.ForEach(NamesIn(centre), name => Join(name, members));

            // A machine that is counted stands for all of its copies.
            Join(row[Role.Count].IsBlank || ids.Length == 1 ? null : row.Text, members);
            if (ids.Length == 0 && centre.IsBlank)
            {
                table.Warn(row.Row, "the row names no machine and is ignored.");
            }
        }

        byLabel = (from machine in All from label in machine.Labels.Values.Distinct() select (label, machine))
            .ToLookup(each => each.label, each => each.machine);
    }

    /// <summary>For an operation: the machine of that name, or the machines of a work centre.</summary>
    public MachineDraft[] For(Field field)
    {
        string name = field.RequiredText("machine");
        bool saysCentre = centres.Count > 0 && field.Rule?.Role == Role.WorkCentre;
        if (centres.TryGetValue(name, out var members) && members.Length > 0
            && (saysCentre || !machines.ContainsKey(name)))
        {
            return members;
        }

        if (alone.TryGetValue(name, out var known))
        {
            return known;
        }

        if (name == TableRule.Any && field.Column < 0 && machines.Count > 0)
        {
            return alone[name] = [.. All];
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

        return alone[name] = [Find(name)!];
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
        bool saysCentre = field.Rule?.Role is Role.WorkCentre or Role.Skill;
        return names.Length == 0 || !Array.TrueForAll(names, IsKnown)
            ? throw field.Error($"{field.Quoted} has {has} but appears in no operation.{Words.Suggestion(text, Names)}")
            : names.SelectMany(name => centres.TryGetValue(name, out var members) && (saysCentre || FindById(name) is null)
                ? members.Select(machine => (machine, 1))
                : [(Find(name)!, 2)]).DistinctBy(each => each.Item1);
    }

    /// <summary>By its id, or by a label, such as its name, that no other machine has.</summary>
    public MachineDraft? Find(string name) =>
        FindById(name) ?? (byLabel?[name].ToList() is [var only] && !CellNumbers.IsDigits(name) ? only : null);

    /// <summary>Lets a planner name a work centre once the tables are gone.</summary>
    public void LabelCentres()
    {
        var memberships = centres.Where(centre => !machines.ContainsKey(centre.Key))
            .SelectMany(centre => centre.Value, (centre, machine) => (centre.Key, machine));
        foreach (var named in memberships.GroupBy(each => each.machine, each => each.Key))
        {
            named.Key.Labels = RowLabels.With(named.Key.Labels, (LabelSets.WorkCentre, string.Join(", ", named)));
        }
    }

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

    private static string[] NamesIn(Field field) => field.Text is not { } text ? []
        : MachineLists.Splits(text, field.Rule?.Lists ?? "") ? CellLists.Split(text)
        : [text];

    /// <summary>A machine that the operations only number is called M and its number.</summary>
    private MachineDraft? FindById(string name) =>
        machines.GetValueOrDefault(name) ?? (CellNumbers.IsDigits(name) ? machines.GetValueOrDefault($"M{name}") : null);

    private string[] IdsIn(Field row, string? centre)
    {
        if (row[Role.Count].IsBlank)
        {
            return !row.IsBlank ? NamesIn(row) : centre is null || row.Table.Has(Role.Machine) ? [] : [centre];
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

    private void Join(string? centre, MachineDraft[] members)
    {
        if (centre is not null)
        {
            centres[centre] = [.. (centres.GetValueOrDefault(centre) ?? []).Union(members)];
        }
    }

    private MachineDraft Add(string id, Field field) => machines.Count < Limits.Machines.Most
        ? machines[id] = new MachineDraft(new Machine(id))
        : throw field.Error(Limits.Machines.Complaint);
}
