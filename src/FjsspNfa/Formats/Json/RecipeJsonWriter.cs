using System.Text.Json;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Writes models/recipe.schema.json. A field at its default is left out.</summary>
internal static class RecipeJsonWriter
{
    public static void Write(Utf8JsonWriter json, Recipe recipe)
    {
        json.WriteNumber("schemaVersion", 1);
        if ((recipe.PlanStart ?? recipe.TimeZone ?? recipe.Unit?.Keyword()) is not null)
        {
            json.WriteObject("clock", () =>
            {
                json.WriteIfPresent("start", recipe.PlanStart);
                json.WriteIfPresent("unit", recipe.Unit?.Keyword());
                json.WriteIfPresent("timeZone", recipe.TimeZone);
            });
        }

        json.WriteIfPresent("dateOrder", recipe.DateOrder?.Keyword());
        json.WriteIfPresent("midnight", recipe.Midnight?.Keyword());
        json.WriteIfPresent("decimalMark", recipe.DecimalMark switch { '.' => "point", ',' => "comma", _ => null });
        json.WriteIfPresent("encoding", recipe.Encoding);
        json.WriteObjects("tables", recipe.Tables, table => Write(json, table));
    }

    private static void Write(Utf8JsonWriter json, TableRule table)
    {
        json.WriteString("name", table.Name);
        json.WriteString("kind", table.Kind?.Keyword() ?? "ignore");
        json.WriteIfPresent("warning", table.Warning);
        if (table.Kind is null)
        {
            return;
        }

        json.WriteIfPresent("layout", table.Layout?.Keyword());
        json.WriteNumber("headerRow", table.HeaderRow);
        WriteIfTrue(json, "turned", table.IsTurned);
        json.WriteIfPresent("skipRows", table.SkippedRows == 0 ? null : table.SkippedRows);
        json.WriteIfPresent("lastRow", table.LastRow);
        WriteIfTrue(json, "byPosition", table.IsByPosition);
        json.WriteIfPresent("zero", table.Zero?.Keyword());
        json.WriteIfPresent("between", table.Kind == TableKind.Setups ? table.Between.Keyword() : null);
        json.WriteNamedTexts("constants", table.Constants.ToDictionary(each => each.Key.Keyword(), each => each.Value));
        json.WriteObjects("columns", table.Columns, column => Write(json, column));
    }

    private static void Write(Utf8JsonWriter json, ColumnRule column)
    {
        json.WriteIfPresent("header", column.Header.Length > 0 ? column.Header : null);
        json.WriteIfPresent("column", column.Number);
        json.WriteString("role", column.Role.Keyword());
        json.WriteIfPresent("position", column.Position);
        json.WriteIfPresent("name", column.Name);
        json.WriteIfPresent("unit", column.Unit?.Keyword());
        json.WriteIfPresent("basis", column.Basis?.Keyword());
        json.WriteIfPresent("format", column.Format?.Keyword());
        json.WriteIfPresent("lists", column.Lists.Length > 0 ? column.Lists : null);
        WriteIfTrue(json, "timeFirst", column.IsTimeFirst);
        json.WriteNamedTexts("words", column.Words);
        if (column.LeaveOut.Count > 0)
        {
            json.WriteTexts("leaveOut", column.LeaveOut);
        }

        if (column.Link is var (table, header))
        {
            json.WriteObject("link", () =>
            {
                json.WriteString("table", table);
                json.WriteString("header", header);
            });
        }

        json.WriteIfPresent("warning", column.Warning);
    }

    private static void WriteIfTrue(Utf8JsonWriter json, string field, bool value)
    {
        if (value)
        {
            json.WriteBoolean(field, true);
        }
    }
}
