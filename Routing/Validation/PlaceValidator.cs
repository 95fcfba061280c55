using static Islands.Routing.Wording;

namespace Islands.Routing;

/// <summary>Checks where places are and when they are open, and that every vehicle has roads between them.</summary>
internal static class PlaceValidator
{
    public static void Validate(Problem problem)
    {
        Place? model = null;
        (Field Field, Place Place)? unplaced = null;
        for (int position = 0; position < problem.Depots.Count + problem.Customers.Count; position++)
        {
            var (field, place) = PlaceAt(problem, position);
            CheckCoordinates(field, place);
            field.Window(problem, "window", place.Window);
            field.Amount("location", place.Location);
            if (place.X is null && place.Lat is null)
            {
                unplaced ??= (field, place);
                continue;
            }

            model ??= place;
            if (place.Lat is null != model.Lat is null)
            {
                throw field.Error("", $"\"{place.Id}\" has {Axes(place)}, but \"{model.Id}\" has {Axes(model)}; "
                    + "use one kind of coordinates");
            }
        }

        if (unplaced is var (at, first))
        {
            CheckMatricesSuffice(problem, at, first, model);
        }
    }

    /// <summary>Depots first.</summary>
    public static (Field Field, Place Place) PlaceAt(Problem problem, int position) =>
        position - problem.Depots.Count is >= 0 and var customer
            ? (new Field("customers", customer), problem.Customers[customer])
            : (new Field("depots", position), problem.Depots[position]);

    /// <param name="unplaced">The first place without coordinates.</param>
    /// <param name="placed">The first with them, if any.</param>
    private static void CheckMatricesSuffice(Problem problem, Field field, Place unplaced, Place? placed)
    {
        foreach (var (index, vehicle) in problem.Vehicles.Index().DistinctBy(entry => entry.Item.Profile))
        {
            Travel travel = problem.Travel.For(vehicle.Profile);
            if (travel.Distances is null && (travel.Durations is null || placed is not null))
            {
                throw placed is null && problem.Travel.Profiles.Count > 0
                    ? new Field("vehicles", index).Error("profile", vehicle.Profile is null
                        ? $"is missing, and the places have no coordinates; choose one of {Some(problem.Travel.Profiles.Keys)}"
                        : $"\"{vehicle.Profile}\" has neither distances nor durations, and the places have no coordinates")
                    : field.Error("", $"\"{unplaced.Id}\" has no coordinates; "
                        + "give x and y, or lat and lon, or a matrix in travel.distances");
            }

            // The first depot decides whether speed is in km/h.
            if (placed?.Lat is not null && problem.Depots[0].Lat is null && travel.Durations is null)
            {
                throw new Field("depots", 0).Error("", "needs lat and lon like the other places, or travel.durations must be given");
            }
        }
    }

    private static string Axes(Place place) => place.Lat is null ? "x and y" : "lat and lon";

    private static void CheckCoordinates(Field field, Place place)
    {
        field.Finite("x", place.X);
        field.Finite("y", place.Y);
        field.Between("lat", place.Lat, -90, 90);
        field.Between("lon", place.Lon, -180, 180);
        if (place.X is null != place.Y is null)
        {
            throw field.Error(place.X is null ? "x" : "y", "is missing; x and y go together");
        }

        if (place.Lat is null != place.Lon is null)
        {
            throw field.Error(place.Lat is null ? "lat" : "lon", "is missing; lat and lon go together");
        }

        if (place.X is not null && place.Lat is not null)
        {
            throw field.Error("", "has both x, y and lat, lon; give one pair");
        }
    }
}
