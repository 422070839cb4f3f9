using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Reads models/recipe.schema.json. An unknown field is refused, since it may have been meant to count.</summary>
internal static class RecipeJsonReader
{
    private static readonly Limit Tables = new(2_000, "tables a recipe");
    private static readonly Limit Columns = new(16_384, "columns a table");

    public static Recipe Read(InputFile text)
    {
        const string Owner = "a recipe";
        var json = new JsonCursor(text);
        var recipe = new Recipe();
        var seen = json.BeginObject(Owner);
        while (json.NextField(seen))
        {
            switch (json.Field)
            {
                case "$schema": json.Skip(); break;
                case "schemaVersion": json.RequireVersion1(); break;
                case "clock": recipe = ReadClock(ref json, recipe); break;
                case "dateOrder": recipe = recipe with { DateOrder = json.Keyword<DateOrder>() }; break;
                case "midnight": recipe = recipe with { Midnight = json.Keyword<MidnightMeaning>() }; break;
                case "decimalMark":
                    recipe = recipe with { DecimalMark = TableFlags.DecimalMarkIn(json.Text(), json.Place()) };
                    break;
                case "encoding":
                    recipe =
                    recipe with { Encoding = TextDecoder.Named(json.Text(), json.Place()).WebName }; break;
                case "tables": recipe = recipe with { Tables = json.List(ReadTable, Tables) }; break;
                default:
                    throw json.UnknownField(
                        Owner, "schemaVersion", "clock", "dateOrder", "midnight", "decimalMark", "encoding", "tables");
            }
        }

        return seen.Contains("tables") ? recipe : throw json.Missing("tables", Owner);
    }

    private static Recipe ReadClock(ref JsonCursor json, Recipe recipe)
    {
        const string Owner = "\"clock\"";
        recipe = recipe with { ClockPlace = json.Place() };
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            recipe = json.Field switch
            {
                "start" => recipe with { PlanStart = json.Text() },
                "unit" => recipe with { Unit = json.Keyword<ClockUnit>() },
                "timeZone" => recipe with { TimeZone = json.Text() },
                _ => throw json.UnknownField(Owner, "start", "unit", "timeZone"),
            };
        }

        return recipe;
    }

    private static TableRule ReadTable(ref JsonCursor json)
    {
        const string Owner = "a table";
        var table = new TableRule("", Kind: null) { Place = json.Place() };
        var seen = json.BeginObject(Owner);
        while (json.NextField(seen))
        {
            table = json.Field switch
            {
                "name" => table with { Name = json.Text() },
                "kind" => table with { Kind = TableFlags.KindIn(json.Text(), json.Place()) },
                "layout" => table with { Layout = json.Keyword<TableLayout>() },
                "headerRow" => table with { HeaderRow = Count(ref json, least: 0) },
                "turned" => table with { IsTurned = json.Boolean() },
                "skipRows" => table with { SkippedRows = Count(ref json, least: 0) },
                "lastRow" => table with { LastRow = Count(ref json, least: 1) },
                "byPosition" => table with { IsByPosition = json.Boolean() },
                "zero" => table with { Zero = json.Keyword<ZeroMeaning>() },
                "between" => table with { Between = OneOf(ref json, Role.Family, Role.Product, Role.Job) },
                "constants" => table with { Constants = ReadConstants(ref json) },
                "columns" => table with { Columns = json.List(ReadColumn, Columns) },
                "warning" => table with { Warning = Words.Printable(json.Text()) },
                _ => throw json.UnknownField(
                    Owner, "name", "kind", "layout", "headerRow", "turned", "skipRows", "lastRow", "byPosition", "zero",
                    "between", "constants", "columns", "warning"),
            };
        }

        return Array.Find(["name", "kind"], field => !seen.Contains(field)) is { } missing
            ? throw json.Missing(missing, Owner)
            : table;
    }

    private static ColumnRule ReadColumn(ref JsonCursor json)
    {
        const string Owner = "a column";
        var column = new ColumnRule("", Role.Ignore) { Place = json.Place() };
        var seen = json.BeginObject(Owner);
        while (json.NextField(seen))
        {
            column = json.Field switch
            {
                "header" => column with { Header = json.Text() },
                "column" => column with { Number = Count(ref json, least: 1, (int)Columns.Most) },
                "role" => column with { Role = ShopRoles.Parse(json.Text(), json.Place()) },
                "position" => column with { Position = Count(ref json, least: 1) },
                "name" => column with { Name = json.Text() },
                "unit" => column with { Unit = json.Keyword<ClockUnit>() },
                "basis" => column with { Basis = OneOf(ref json, ShopRoles.Times) },
                "format" => column with { Format = json.Keyword<CellFormat>() },
                "lists" => column with { Lists = json.Text() },
                "timeFirst" => column with { IsTimeFirst = json.Boolean() },
                "words" => column with { Words = json.Texts() },
                "leaveOut" => column with { LeaveOut = json.List((ref text) => text.Text()) },
                "link" => column with { Link = ReadLink(ref json) },
                "warning" => column with { Warning = Words.Printable(json.Text()) },
                _ => throw json.UnknownField(
                    Owner, "header", "column", "role", "position", "name", "unit", "basis", "format", "lists", "timeFirst",
                    "words", "leaveOut", "link", "warning"),
            };
        }

        return !seen.Contains("role") ? throw json.Missing("role", Owner)
            : column is { Header: "", Number: null }
                ? throw json.Error("a column needs a \"header\", or its number as \"column\".")
            : column;
    }

    private static Link ReadLink(ref JsonCursor json)
    {
        var fields = json.Texts();
        return fields.Count == 2 && fields.TryGetValue("table", out string? table)
            && fields.TryGetValue("header", out string? header)
            ? new Link(table, header)
            : throw json.Error("a link has the fields \"table\" and \"header\".");
    }

    private static Dictionary<Role, string> ReadConstants(ref JsonCursor json)
    {
        string place = json.Place();
        return json.Texts().GroupBy(each => ShopRoles.Parse(each.Key, place))
            .ToDictionary(same => same.Key, same => same.Last().Value);
    }

    private static Role OneOf(ref JsonCursor json, params Role[] roles) =>
        Words.ParseKeyword(json.Text(), json.Place(), roles);

    private static int Count(ref JsonCursor json, int least, int most = int.MaxValue) =>
        json.WholeNumber() is var number && number >= least && number <= most
            ? number
            : throw json.Error($"{Words.Quote(json.Field)} must be from {least} to {Numbers.Grouped(most)}.");
}
