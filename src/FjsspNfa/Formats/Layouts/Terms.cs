using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>What rows say of a job or of a step. Several rows may say it, if they agree.</summary>
internal sealed class Terms
{
    private Dictionary<Role, Field>? fields;
    private List<Field>? links;

    /// <summary>The cells that name what must come first.</summary>
    public IReadOnlyList<Field> Links => links ?? (IReadOnlyList<Field>)[];

    public bool IsEmpty => fields is null && links is null;

    public Field? this[Role role] => fields is not null && fields.TryGetValue(role, out var field) ? field : null;

    public void Note(Field row, Role[] roles)
    {
        foreach (var role in roles)
        {
            if (row.Table.Has(role) && row[role] is { HasValue: true } field)
            {
                Note(role, field);
            }
        }
    }

    private static bool Agree(Cell one, Cell other) => one.Text == other.Text
        || (Numbers.TryParse(one.Text, out decimal number) && Numbers.TryParse(other.Text, out decimal same)
            && number == same);

    /// <summary>The product and the quantity may change along a route, as when parts are joined or scrapped.</summary>
    private void Note(Role role, Field field)
    {
        if (role is Role.After or Role.Predecessor)
        {
            (links ??= []).Add(field);
        }
        else if (!(fields ??= []).TryAdd(role, field) && fields[role] is var first && !Agree(first.Cell, field.Cell)
            && !(role is Role.Product or Role.Quantity && first.Table == field.Table))
        {
            throw field.Error(
                $"the {role.Keyword()} is {field.Quoted} here, but {first.Quoted} in {first.Place}. Make them agree.",
                field.Ignoring());
        }
    }
}
