using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>The shop's people, skills and tools, and what the names in other tables stand for.</summary>
internal sealed class Workforce(Instance? basis, MachinePark park)
{
    private readonly OrderedDictionary<string, ResourceDraft> resources =
        new((basis?.Resources ?? []).Select(each => KeyValuePair.Create(each.Id, new ResourceDraft(each))));

    private readonly OrderedDictionary<string, (Field Cell, List<string> People)> skills = [];
    private readonly HashSet<string> askedSkills = [];
    private readonly Dictionary<(Role?, string), List<Need>> known = [];
    private HeadedTable? ofPeople;
    private HeadedTable? ofTools;

    public IEnumerable<ResourceDraft> All => resources.Values;

    /// <summary>Each skill that names machines, with who has it.</summary>
    public IEnumerable<(Field Skill, List<string> People)> MachineSkills =>
        skills.Values.Where(skill => park.IsKnown(skill.Cell.Cell.Text) || skill.Cell.Means(Term.Any));

    /// <summary>A row without a name is a headcount: so many people with its skills and its shifts.</summary>
    public void ReadPeople(HeadedTable table)
    {
        ofPeople ??= table;
        int[] marks = table.All(Role.Tick);
        foreach (var name in table.Rows.Select(row => table.At(row, Role.Operator)))
        {
            string id = table.Has(Role.Operator)
                ? name.RequiredText("name")
                : $"{name[Role.Skill].RequiredText("skill")} {name[Role.Pattern].Text}".TrimEnd();
            var marked = marks.Where(column => Stages.IsTicked(table.At(name.Row, column))).Select(table.NameOf);
            if (Read(id, name, isPerson: true) is not null)
            {
                NamesIn(name[Role.Skill], park.IsKnown).Concat(marked).ToList().ForEach(skill => Teach(id, skill));
            }
        }
    }

    public void ReadTools(HeadedTable table)
    {
        ofTools ??= table;
        foreach (var name in table.Rows.Select(row => table.At(row, Role.Tool)))
        {
            Read(name.RequiredText("tool"), name, isPerson: false);
        }
    }

    /// <summary>What a cell of people, of a skill, of tools or of needs asks for.</summary>
    public List<Need> NeedsIn(Field? cell, Role role) => cell is not { HasValue: true } field ? []
        : known.TryGetValue((role, field.Cell.Text), out var needs) ? needs
        : known[(role, field.Cell.Text)] = role switch
        {
            Role.Needs => NeedsText.Read(field).ConvertAll(need =>
                need with { OneOf = [.. need.OneOf.Select(id => Named(field.Part(id), ofPeople ?? ofTools).Id)] }),
            _ when field.Means(Term.No) && !IsKnown(field.Cell.Text) => [],
            Role.Tool => ToolsIn(field),
            _ => [Need.For([.. NamesIn(field, IsKnown).SelectMany(name => PeopleFor(name, role)).Distinct()])],
        };

    /// <summary>Whose hours a row gives: a person's or a tool's, or else some machines'.</summary>
    /// <param name="row">Any cell of the row.</param>
    /// <param name="has">What the row gives, for a message.</param>
    /// <param name="withPeople">Whether a row that names nobody is for the people as well as for all machines.</param>
    public IEnumerable<HoursDraft> KeepersIn(Field row, string has, bool withPeople)
    {
        var (person, machine) = (row[Role.Operator], MachinePark.FieldIn(row));
        var people = NamesIn(person, resources.ContainsKey).Select(name => Named(name, ofPeople ?? row.Table)).ToList();
        var names = NamesIn(machine, name => park.IsKnown(name) || resources.ContainsKey(name))
            .ToLookup(name => !park.IsKnown(name.Cell.Text) && resources.ContainsKey(name.Cell.Text));
        if (people.Count == 0 && !names[true].Any())
        {
            var machines = park.Named(machine, has).ToList();
            bool isPlant = withPeople && machines.TrueForAll(each => each.Closeness == 0);
            return [.. machines.Select(each => each.Machine), .. All.Where(resource => isPlant && resource.IsPerson)];
        }

        return
        [
            .. people, .. names[true].Select(name => resources[name.Cell.Text]),
            .. names[false].SelectMany(name => park.Named(name, has)).Select(each => each.Machine),
        ];
    }

    /// <summary>A skill that nothing asks for may be a machine's name that was mistyped.</summary>
    public void WarnOfIdleSkills()
    {
        var ofMachines = MachineSkills.Select(each => each.Skill.Cell.Text);
        foreach (string skill in skills.Keys.Except(askedSkills).Except(ofMachines))
        {
            skills[skill].Cell.Warn(
                $"the skill {Words.Quote(skill)} is no machine or work centre, and no work asks for it."
                + Words.Suggestion(skill, park.Names));
        }
    }

    private static IEnumerable<Field> NamesIn(Field field, Func<string, bool> isKnown) =>
        field.HasValue ? CellLists.Split(field.Text!, isKnown).Select(field.Part) : [];

    private bool IsKnown(string name) => resources.ContainsKey(name) || skills.ContainsKey(name);

    /// <summary>Null if there are none of it.</summary>
    private ResourceDraft? Read(string id, Field row, bool isPerson)
    {
        var stated = row[row[Role.Count].IsBlank ? Role.Capacity : Role.Count];
        int? count = stated.IsBlank ? null : (int)stated.Number(number =>
            number < 0 || !decimal.IsInteger(number) ? "this is a whole number, such as 2."
            : number > Limits.Capacity.Most ? Limits.Capacity.Complaint
            : null);
        if (count == 0)
        {
            stated.Warn($"there are none of {Words.Quote(id)}, so the row is ignored.");
            return null;
        }

        var resource = resources.GetValueOrDefault(id) ?? Add(id, row, isPerson);
        bool addsUp = resource.Rows.Count > 0 && isPerson && !row.Table.Has(Role.Operator);
        resource.Capacity = addsUp ? resource.Capacity + (count ?? 1) : count ?? resource.Capacity;
        resource.Labels = RowLabels.Of(row, Role.Label, resource.Labels);
        resource.Rows.Add(row);
        return resource;
    }

    private void Teach(string person, Field skill)
    {
        skills.TryAdd(skill.Cell.Text, (skill, []));
        skills[skill.Cell.Text].People.Add(person);
    }

    /// <summary>Tools with a bar between them are alternatives. Those in any other list are all needed.</summary>
    private List<Need> ToolsIn(Field field)
    {
        string[] tools = [.. NamesIn(field, resources.ContainsKey).Select(name => Named(name, ofTools).Id).Distinct()];
        return field.Cell.Text.Contains('|') ? [Need.For(tools)] : [.. tools.Select(tool => Need.For(tool))];
    }

    private IEnumerable<string> PeopleFor(Field name, Role role)
    {
        string text = name.Cell.Text;
        if (skills.TryGetValue(text, out var skill) && (role == Role.Skill || !resources.ContainsKey(text)))
        {
            askedSkills.Add(text);
            return skill.People;
        }

        return role == Role.Skill && !resources.ContainsKey(text)
            ? throw name.Error($"nobody has the skill {name.Quoted}.{Words.Suggestion(text, skills.Keys)}")
            : [Named(name, ofPeople).Id];
    }

    /// <summary>Without a table that lists them, each name that comes up is one more.</summary>
    private ResourceDraft Named(Field name, HeadedTable? list)
    {
        string text = name.Cell.Text;
        return resources.GetValueOrDefault(text)
            ?? (All.Where(each => each.Labels.Values.Contains(text)).ToList() is [var only] ? only
            : list is null ? Add(text, name, isPerson: name.Rule?.Role is Role.Operator or Role.Person)
            : throw name.Error(
                $"{name.Quoted} is not among the shop's people and tools.{Words.Suggestion(text, resources.Keys)}"));
    }

    private ResourceDraft Add(string id, Field field, bool isPerson) => resources.Count < Limits.Resources.Most
        ? resources[id] = new ResourceDraft(new Resource(id)) { IsPerson = isPerson }
        : throw field.Error(Limits.Resources.Complaint);
}
