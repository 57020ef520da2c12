from django.contrib.auth import views as auth_views
from django.urls import path

from config.accounts import views

urlpatterns = [
    path("login/", auth_views.LoginView.as_view(redirect_authenticated_user=True), name="login"),
    path("logout/", auth_views.LogoutView.as_view(), name="logout"),
    path("password/", views.PasswordChangeView.as_view(), name="password_change"),
    path("first/<str:key>/", views.create_first_admin, name="first_admin"),
]
