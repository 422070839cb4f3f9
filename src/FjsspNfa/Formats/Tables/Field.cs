using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>A cell, or a part of one, with its place. A column that the table lacks is -1, and is blank.</summary>
internal readonly record struct Field(HeadedTable Table, Row Row, int Column, Cell Cell)
{
    public bool IsBlank => Cell.IsBlank;

    /// <summary>Neither blank nor a dash.</summary>
    public bool HasValue => !Cell.IsBlank && !CellNumbers.IsDash(Cell);

    public string Place => Column < 0 ? Table.Table.PlaceOf(Row) : Table.Table.PlaceOf(Row, Column);

    public string Header => Table.Header[Column].Text;

    /// <summary>What the recipe says of its column.</summary>
    public ColumnRule? Rule => Table.RuleOf(Column);

    /// <summary>With what the recipe says that its text means in its place, if it says anything.</summary>
    public Field Meant => Rule?.Words.GetValueOrDefault(Cell.Text) is { } meaning ? Part(meaning) : this;

    public string Quoted => Words.Quote(Cell.Text);

    /// <summary>The cell as a name, or null if it is blank.</summary>
    public string? Text => Cell switch
    {
        { IsBlank: true } => null,
        { Kind: CellKind.Broken } => throw Error($"the cell holds {Cell.Text}."),
        { Kind: CellKind.Date } => throw Error(
            "the cell holds a date, which may be a name that the spreadsheet changed. Format the column as text and"
            + " type it again."),
        _ => Cell.Text,
    };

    /// <summary>Another cell of the same row, or of a row that details it.</summary>
    public Field this[Role role] => Table.At(Row, role);

    public string RequiredText(string what) => Text ?? throw Error($"the {what} is missing.");

    public decimal Number() => Table.Numbers.Read(this);

    public decimal Number(Func<decimal, string?> faultOf) =>
        Number() is var number && faultOf(number) is { } fault ? throw Error(fault) : number;

    public Field Part(string text) => this with { Cell = text.Trim() };

    public bool Means(Term term) => Vocabulary.Means(Meant.Cell.Text, term);

    public bool IsYes() => Means(Term.Yes) || (Means(Term.No) ? false : throw Error($"{Quoted} is not yes or no."));

    /// <summary>The flag that gives its column a role.</summary>
    public string[] FlagFor(Role role) => Table.Table.FlagFor(role, Table.Header, Column);

    public string[] FlagToLeaveOut() => ["--leave-out", $"{Table.Table.ReferenceTo(Table.Header, Column)}={Cell.Text}"];

    public Answer Ignoring() => new("To plan without the column", FlagFor(Role.Ignore));

    public InputException Error(string problem, params Answer[] answers) =>
        new(Place, problem, answers) { Culprit = this };

    public void Warn(string message) => Table.Warn($"{Place}: {message}");
}
