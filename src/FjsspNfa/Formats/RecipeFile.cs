using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Json;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>Reads and writes recipes as JSON.</summary>
public static class RecipeFile
{
    /// <summary>Reads a recipe, for <see cref="ReadOptions.Recipe"/>.</summary>
    /// <exception cref="InputException">The file cannot be read or is no recipe.</exception>
    public static Recipe Read(string path) => Parse(InputFile.Read(path));

    /// <summary>Writes a recipe to a stream, which stays open.</summary>
    public static void WriteTo(Stream stream, Recipe recipe)
    {
        ArgumentNullException.ThrowIfNull(recipe);
        JsonOutput.Write(stream, json => RecipeJsonWriter.Write(json, recipe));
    }

    internal static Recipe Parse(InputFile file) => RecipeJsonReader.Read(TextDecoder.ToUtf8(file, new()));
}
